package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;

/** A step that is set without a look along the line. */
final class Schedule extends Search {
    private final SearchKind kind;
    private final double parameter;

    Schedule(Settings settings, SearchKind kind) {
        super(settings);
        this.kind = kind;
        this.parameter = settings.get(
                switch (kind) {
                    case FIXED_LENGTH -> Parameter.H;
                    case LIPSCHITZ -> Parameter.L;
                    case POLYAK -> Parameter.TARGET;
                    default -> Parameter.A;
                });
    }

    @Override
    public double search(Line line) {
        double step = switch (kind) {
            case FIXED_LENGTH -> parameter / line.length();
            case DIMINISHING -> parameter / Math.sqrt(line.iteration() + 1.0);
            case LIPSCHITZ -> 1 / parameter;
            // Along d = −g, the slope is −‖g‖².
            case POLYAK -> line.distanceTo(parameter) / -line.slope(0);
            default -> parameter;
        };
        return step > 0 ? Math.min(step, maxStep) : line.fail("the schedule gives no step forward");
    }
}
