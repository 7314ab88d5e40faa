package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Orders stores, and the nodes they need, into nested loops. A node goes into the outermost loop in which all its
 * indices are known. Loops over one index become one wherever neither needs the other's result: that is what fuses a
 * value with its gradient, and A·x with its adjoint.
 *
 * <p>One instance plans the body of one loop. A node's stage is how many loops must finish in this body before it.
 */
public final class Planner {
    /** A loop nest with fewer trips than this is not worth vector code. */
    public static final double WIDE = 512;

    /** A step that belongs inside the loops of {@code path}, which are still to be opened. */
    private record Job(List<Index> path, Step step) {}

    private final @Nullable Planner outer;
    private final List<Index> open;
    private final Map<Array, List<Job>> fills;
    private final Orientation orientation;
    private final Map<Expr, Integer> stages = new HashMap<>();
    private final List<Stage> schedule = new ArrayList<>();

    private static final class Stage {
        final Map<Index, List<Job>> loops = new LinkedHashMap<>();
        final List<Step> steps = new ArrayList<>();
    }

    private Planner(@Nullable Planner outer, List<Index> open, Map<Array, List<Job>> fills, Orientation orientation) {
        this.outer = outer;
        this.open = open;
        this.fills = fills;
        this.orientation = orientation;
    }

    public static List<Step> plan(List<Write> writes, boolean repeated) {
        Primitives primitives = new Primitives(repeated);
        Map<Array, List<Job>> fills = new HashMap<>();
        List<Job> outputs = new ArrayList<>();
        List<Write> spelled = new ArrayList<>();
        for (Write write : Coverage.storesWherePossible(writes)) spelled.add(primitives.rewrite(write));
        Orientation orientation = new Orientation(spelled);
        for (Write write : spelled) {
            Job job = job(write, orientation);
            if (((Input) write.target()).buffer() >= 0) outputs.add(job);
            else fills.computeIfAbsent(write.target(), key -> new ArrayList<>()).add(job);
        }
        return new Planner(null, List.of(), fills, orientation).body(outputs);
    }

    /**
     * Returns one nest of loops around all the stores, whose own loops lie inside it. Nothing is moved out of the nest,
     * so a trip may read what an earlier one stored.
     */
    public static List<Step> inOrder(List<Index> loops, List<Write> stores) {
        Primitives primitives = new Primitives(false);
        List<Write> spelled = stores.stream().map(primitives::rewrite).toList();
        Orientation orientation = Orientation.byRows();
        List<Job> jobs = spelled.stream().map(write -> job(write, orientation)).toList();
        List<Step> steps = new Planner(null, loops, Map.of(), orientation).body(jobs);
        for (int k = loops.size() - 1; k >= 0; k--) steps = List.of(new Step.Loop(loops.get(k), steps));
        return steps;
    }

    private static Job job(Write write, Orientation orientation) {
        return new Job(
                write.loops(),
                new Step.Store(orientation.address(write.target(), write.subscripts()), write.value(), write.adds()));
    }

    /** Says whether a node is computed so often that it should be spelled out for vector lanes. */
    static boolean wide(Expr expr) {
        double trips = 1;
        for (Index index : expr.free()) trips *= index.trips();
        return trips >= WIDE;
    }

    private List<Step> body(List<Job> jobs) {
        for (Job job : jobs) schedule(job);
        List<Step> steps = new ArrayList<>();
        for (Stage stage : schedule) {
            for (Map.Entry<Index, List<Job>> loop : stage.loops.entrySet()) {
                List<Index> inner = new ArrayList<>(open);
                inner.add(loop.getKey());
                steps.add(new Step.Loop(
                        loop.getKey(), new Planner(this, inner, fills, orientation).body(loop.getValue())));
            }
            steps.addAll(stage.steps);
        }
        return steps;
    }

    /** Returns the stage whose loops, or else whose steps, hold the job. */
    private int schedule(Job job) {
        int stage = latest(job.step.operands());
        for (Index index : job.path) stage = Math.max(stage, latest(List.of(index.from(), index.to())));
        if (job.path.isEmpty()) {
            at(stage).steps.add(job.step);
            return stage;
        }
        at(stage + 1)
                .loops
                .computeIfAbsent(job.path.get(0), key -> new ArrayList<>())
                .add(new Job(job.path.subList(1, job.path.size()), job.step));
        return stage + 1;
    }

    private int latest(List<Expr> nodes) {
        int stage = 0;
        for (Expr node : nodes) stage = Math.max(stage, stage(node));
        return stage;
    }

    /** Places the node here if it belongs here, and in any case all beneath it that does. */
    private int stage(Expr node) {
        if (node instanceof Const || node instanceof Index) return 0;
        Integer known = stages.get(node);
        if (known != null) return known;
        node.graph().tick(1);
        boolean here = open.containsAll(node.free());
        if (here && outer != null && !node.dependsOn(open.get(open.size() - 1))) return 0;
        int stage;
        if (node instanceof Array array) {
            stage = fill(array);
        } else if (node instanceof Reduce loop) {
            stage = here
                    ? schedule(new Job(List.of(loop.index()), new Step.Fold(loop, loop.term())))
                    : latest(loop.args());
        } else {
            Step step = node instanceof Read read
                    ? new Step.Load(read, orientation.address(read.array(), read.subscripts()))
                    : new Step.Compute((Call) node);
            stage = Math.max(latest(step.operands()), node instanceof Read read ? stage(read.array()) : 0);
            if (here) at(stage).steps.add(step);
        }
        stages.put(node, stage);
        return stage;
    }

    private int fill(Array array) {
        if (array.constant()) return 0;
        if (array instanceof MatrixCall call) {
            int stage = latest(array.args());
            at(stage).steps.add(new Step.Operate(call));
            return stage;
        }
        if (array instanceof Table table)
            return schedule(new Job(
                    table.indices(),
                    new Step.Store(orientation.address(table, table.ownSubscripts()), table.body(), false)));
        int stage = 0;
        for (Job job : fills.getOrDefault(array, List.of())) stage = Math.max(stage, schedule(job));
        return stage;
    }

    private Stage at(int stage) {
        while (schedule.size() <= stage) schedule.add(new Stage());
        return schedule.get(stage);
    }
}
