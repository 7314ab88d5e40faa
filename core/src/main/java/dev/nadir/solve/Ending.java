package dev.nadir.solve;

import dev.nadir.Status;

/**
 * Why a run ended, decided at the moment when it did.
 *
 * @param test the stopping test that passed, or empty
 * @param why a clause for the message
 */
public record Ending(Status status, String test, String why) {
    static Ending of(Status status, String why) {
        return new Ending(status, "", why);
    }
}
