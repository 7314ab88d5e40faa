package dev.nadir.solve;

/**
 * What a stopping test found.
 *
 * @param test the name of the test that passed, or empty
 * @param why a clause for the message
 * @param lowerNearby whether the run's trial site holds a better point that the test came upon
 * @param improvable whether one more Newton step may still gain a digit
 */
record Verdict(String test, String why, boolean lowerNearby, boolean improvable) {
    static final Verdict UNDECIDED = refusal("");
    static final Verdict LOWER_NEARBY =
            new Verdict("", "the gradient vanishes, but f is lower close by, so this is no minimum", true, false);

    static Verdict pass(String test, String why) {
        return new Verdict(test, why, false, false);
    }

    static Verdict refusal(String why) {
        return new Verdict("", why, false, false);
    }

    boolean passed() {
        return !test.isEmpty();
    }
}
