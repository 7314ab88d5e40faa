package dev.nadir.solver.stopping;

import dev.nadir.solver.state.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Follows the floor of one level valley, by scaling the unknown that it moves most while the others follow. */
final class ValleyWalk {
    /** The logarithm of the first factor. Each later one is twice as far. */
    private static final double FIRST = 0.25;

    /** Towards 0 the walk ends at a factor of e⁻²⁵⁶, since an amplitude can run off to 10¹⁰⁰ beside a fast decay. */
    private static final double INWARD = -256;

    /** With no corrector it ends at e⁻¹⁶, beyond which the rounding of a straight line to 0 shows as a rise. */
    private static final double INWARD_STRAIGHT = -16;

    /** Away from 0 it ends at e⁴, as cancellation soon takes the digits of f there. */
    private static final double OUTWARD = 4;

    /** A rise that is clear of rounding by this factor is real, and up to this one it still shows how the wall begins. */
    private static final double CLEAR = 10;

    private static final double EARLY = 1e5;
    private static final int BISECTIONS = 12;

    /**
     * A rise is gentle where it grows less than tenfold over this much more of the logarithm. The steepest exponential
     * grows fourfold there, and the wall at the end of a valley of minima, which begins within √ε, hundreds of times.
     */
    private static final double NEAR = 0.002;

    /** Over this much more it must also have grown, by as much as a power of 0.2 does. What a corrector left over does not. */
    private static final double FAR = 0.5;

    private static final double GROWN = 1.1;

    /** A path counts as straight while it keeps to its first tangent within this share. */
    private static final double STRAIGHT = 1e-3;

    /** An unknown that has grown by this factor, and cannot come back by a factor of e, has run off whatever the wall's shape. */
    private static final double RAN_OFF = 1e6;

    /** An unknown below this share of its length is at 0. */
    private static final double AT_ZERO = 1e-4;

    /** The driver moves most, so a higher power of it comes from an unknown near 0, and would overflow. */
    private static final double STEEPEST = 8;

    /** A constraint is looked for at this multiple of the driver. Further out, the error of the direction would meet others. */
    private static final double AHEAD = 1e4;

    /** Beyond this a square overflows, and can take a term out of f. */
    private static final double HUGE = 1e150;

    private final Run run;
    private final Profile profile;
    private final double[] direction;
    private final double[] lengths;
    private final int driver;
    private final double origin;
    private double @Nullable [] lower;

    /** How far the last walk stayed level, as a logarithm. */
    private double reached;

    /** How the floor goes on, on one side. */
    private enum Side {
        LEVEL,
        GENTLE_RISE,
        WALL,
        UNKNOWN
    }

    ValleyWalk(Run run, Profile profile, double[] direction, double[] lengths) {
        this.run = run;
        this.profile = profile;
        this.direction = direction;
        this.lengths = lengths;
        int most = 0;
        for (int j = 1; j < run.n; j++)
            most = Math.abs(direction[j]) / lengths[j] > Math.abs(direction[most]) / lengths[most] ? j : most;
        driver = most;
        origin = run.here.x[driver];
    }

    /** Says whether f rises at once away from 0, which rules out a limit there for the price of one point. */
    boolean wallAhead() {
        return origin == 0 || raised(profile.at(predicted(run.here.x, direction, origin * Math.exp(FIRST)), driver));
    }

    Verdict verdict() {
        // From about 0 there is no way inward, so the two sides are the two signs.
        boolean atZero = Math.abs(origin) < AT_ZERO * lengths[driver];
        Side inward =
                atZero ? walk(-lengths[driver], -INWARD / 8) : walk(origin, profile.follows ? INWARD : INWARD_STRAIGHT);
        double reach = reached;
        Side outward =
                lower != null ? Side.UNKNOWN : walk(atZero ? lengths[driver] : origin, atZero ? -INWARD / 8 : OUTWARD);
        if (lower != null && Probe.isLower(run, lower)) return new Verdict.Lower("followed a level valley down");
        boolean ranOff = run.start[driver] != 0 && Math.abs(origin) > RAN_OFF * Math.abs(run.start[driver]);
        boolean rises = inward == Side.GENTLE_RISE || (ranOff && inward == Side.WALL && reach < 1);
        if (atZero || !rises || outward != Side.LEVEL || bounded()) return Verdict.UNDECIDED;
        return new Verdict.Refused(
                Verdict.Cause.ASYMPTOTE,
                "f levels out towards a limit as " + run.f.variables.label(driver)
                        + " grows without end, so this is no minimum");
    }

    /** A bound or a constraint ahead makes the limit one that is reached. */
    private boolean bounded() {
        double[] move = new double[run.n];
        run.vectors.scale(AHEAD * origin / direction[driver], direction, move);
        return Double.isFinite(origin > 0 ? run.feasible.upper(driver) : run.feasible.lower(driver))
                || run.feasible.rowsBar(run.here.x, move);
    }

    /** Holds the driver at base·eᵗ, for t from 0 to the end. */
    private Side walk(double base, double end) {
        double[] last = run.here.x;
        double[] tangent = direction;
        reached = 0;
        for (double t = Math.copySign(FIRST, end); Math.abs(t) <= Math.abs(end); t *= 2) {
            if (!profile.affordable()) return reached >= 1 ? Side.LEVEL : Side.UNKNOWN;
            Profile.Floor floor = profile.at(predicted(last, tangent, base * Math.exp(t)), driver);
            if (floor.x()[driver] == last[driver]) return Side.WALL;
            if (floor.lower() || raised(floor)) return rise(base, Math.copySign(reached, end), last, tangent, t, floor);
            tangent = secant(last, floor.x());
            last = floor.x();
            reached = Math.abs(t);
        }
        return Side.LEVEL;
    }

    /** Closes in on where the floor stops being level. */
    private Side rise(double base, double from, double[] start, double[] first, double to, Profile.Floor found) {
        double level = from;
        double raised = to;
        double t = to;
        double[] last = start;
        double[] tangent = first;
        Profile.Floor floor = found;
        for (int count = 0; !floor.lower(); count++) {
            if (!raised(floor)) {
                level = t;
                tangent = secant(last, floor.x());
                last = floor.x();
            } else if (floor.rise() <= EARLY * floor.rounding() && floor.settled()) {
                return gentle(floor, secant(last, floor.x()), Math.signum(to)) ? Side.GENTLE_RISE : Side.WALL;
            } else {
                raised = t;
            }
            if (count == BISECTIONS || !profile.affordable()) return Side.WALL;
            t = (level + raised) / 2;
            floor = profile.at(predicted(last, tangent, base * Math.exp(t)), driver);
        }
        lower = floor.x();
        return Side.UNKNOWN;
    }

    private static boolean raised(Profile.Floor floor) {
        return floor.rise() > CLEAR * floor.rounding();
    }

    private boolean gentle(Profile.Floor floor, double[] tangent, double way) {
        double[] x = floor.x();
        double near = profile.at(predicted(x, tangent, x[driver] * Math.exp(way * NEAR)), driver)
                .rise();
        if (!(near > floor.rise() / 2 && near < 10 * floor.rise())) return false;
        Profile.Floor far = profile.at(predicted(x, tangent, x[driver] * Math.exp(way * FAR)), driver);
        return far.rise() > GROWN * floor.rise() && profile.isFloor(floor, driver);
    }

    /** Returns the direction at the second point, as if each unknown were a power of the driver where it can be. */
    private double[] secant(double[] from, double[] to) {
        double[] tangent = new double[run.n];
        for (int j = 0; j < run.n; j++) {
            double power = Math.log(to[j] / from[j]) / Math.log(to[driver] / from[driver]);
            tangent[j] = Double.isFinite(power) && isPowerLaw(from, to, j)
                    ? power * to[j] / to[driver]
                    : (to[j] - from[j]) / (to[driver] - from[driver]);
        }
        return tangent;
    }

    /** An unknown that moves in step with the driver, by the tangent at the start, is taken to be linear in it. */
    private boolean isPowerLaw(double[] from, double[] to, int j) {
        double linear = direction[j] / direction[driver] * (to[driver] - from[driver]);
        return Math.abs(to[j] - from[j] - linear) > STRAIGHT * Math.abs(linear);
    }

    /** Goes along the tangent in a straight line, or as a power law, whichever stays lower. */
    private double[] predicted(double[] from, double[] tangent, double target) {
        double[] line = new double[run.n];
        double[] power = new double[run.n];
        for (int j = 0; j < run.n; j++) {
            double rate = tangent[j] / tangent[driver];
            line[j] = j == driver ? target : from[j] + rate * (target - from[driver]);
            double exponent = rate * from[driver] / from[j];
            power[j] = from[j] * Math.pow(target / from[driver], exponent);
            if (j == driver || !(Math.abs(exponent) <= STEEPEST && Math.abs(power[j]) < HUGE)) power[j] = line[j];
        }
        run.feasible.project(line);
        run.feasible.project(power);
        if (Arrays.equals(line, power)) return line;
        double alongPower = run.f.value(power);
        return run.f.value(line) <= alongPower || Double.isNaN(alongPower) ? line : power;
    }
}
