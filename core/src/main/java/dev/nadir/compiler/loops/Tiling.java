package dev.nadir.compiler.loops;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tiles matrix products and their like, by {@linkplain Jam joining} trips of the one or two loops around a light loop in
 * lanes. A tile of 4 by 5 makes twenty products from nine loads, where each would take two.
 */
final class Tiling {
    /** Each product of a tile holds a factor or a total in a vector register, of which AVX-512 has 32. */
    private static final int MOST_PRODUCTS = 20;

    /** With one loop to join, each product has a load of its own, and a longer tile gains nothing. */
    private static final int LONGEST_SIDE = 10;

    /** Whole rows are streams from memory, of which the processor follows only a few. */
    private static final int MOST_STREAMS = 5;

    /** The trips of the outer loop that a tile may take, best first. */
    private static final int[] SIDES = {4, 5, 3, 6, 7, 2};

    /** The most work for each trip of a light loop, and the most arithmetic in one tile, which must be one kernel. */
    private static final int LIGHT = 13;

    private static final int MOST_STEPS = 64;
    private static final int FEWEST_LANES = 64;

    private final @Nullable Strip strip;

    /** How many steps of the strip's body use each array. */
    private final Map<Array, Integer> uses;

    private Tiling(@Nullable Strip strip, List<Step> body) {
        this.strip = strip;
        this.uses = uses(body);
    }

    /** Tiles the body of a loop that runs by strips. */
    static List<Step> within(Strip strip, List<Step> body) {
        return new Tiling(strip, body).tiled(body);
    }

    /** Returns a loop over whole rows with its trips joined, or as it is. No trip may read what another writes. */
    static List<Step> of(Step.Loop loop) {
        Tiling tiling = new Tiling(null, List.of());
        if (tiling.isFlat(loop)) return tiling.joined(loop, MOST_STREAMS);
        return tiling.isNest(loop) ? tiling.inTiles(loop) : List.of(loop);
    }

    private List<Step> tiled(List<Step> steps) {
        List<Step> result = new ArrayList<>();
        for (Step step : steps) {
            if (!(step instanceof Step.Loop loop) || loop.within() != null) result.add(step);
            else if (isFlat(loop)) result.addAll(joined(loop, LONGEST_SIDE));
            else result.addAll(inTiles(loop));
        }
        return result;
    }

    /** Says whether the loop holds light loops in lanes, and otherwise only single steps. */
    private boolean isFlat(Step.Loop loop) {
        return holdsOnly(loop, this::isLight);
    }

    private boolean isNest(Step.Loop loop) {
        return holdsOnly(loop, this::isFlat);
    }

    private boolean holdsOnly(Step.Loop loop, Predicate<Step.Loop> allowed) {
        boolean any = false;
        for (Step step : loop.body()) {
            if (step instanceof Step.Loop inner ? !allowed.test(inner) : !isRegular(step)) return false;
            any |= step instanceof Step.Loop;
        }
        return any
                && loop.by() == null
                && loop.index().fixed()
                && (strip == null || loop.folds().isEmpty());
    }

    private static boolean isRegular(Step step) {
        Address address = step.address();
        return address == null || address.row() == null;
    }

    private boolean isLight(Step.Loop loop) {
        Set<Array> read = new HashSet<>();
        for (Step step : loop.body()) {
            Address address = step.address();
            if (step instanceof Step.Loop || !isRegular(step)) return false;
            if (address == null) continue;
            if (step instanceof Step.Load) read.add(address.array());
            else if (read.contains(address.array())) return false;
        }
        boolean lanes = strip != null ? loop.within() != null : loop.index().fixed() && loop.trips() >= FEWEST_LANES;
        return lanes && Step.work(loop.body()) <= LIGHT;
    }

    /** Returns a flat loop with up to {@code most} trips joined, and then a loop for those that are left over. */
    private List<Step> joined(Step.Loop loop, int most) {
        int trips = (int) loop.trips();
        int side = Math.min(most, trips);
        while (side > 1 && trips % side != 0) side--;
        if (2 * side <= most && trips > most && loop.folds().isEmpty()) side = most;
        if (side < 2) return List.of(loop);
        List<Step> loops = new ArrayList<>(List.of(joined(loop, 0, trips / side, side)));
        if (trips % side > 0) loops.add(joined(loop, trips - trips % side, 1, trips % side));
        return loops;
    }

    private static Step.Loop joined(Step.Loop loop, int skipped, int groups, int side) {
        Index index = loop.index();
        Index group = index.graph().index(index.name(), 0, groups - 1);
        Expr first = group.times(side).plus(index.from().plus(skipped));
        return new Step.Loop(group, Step.withoutUnused(Jam.of(loop.body(), trips(index, first, side, Map.of()))));
    }

    private static List<Trip> trips(Index index, Expr first, int count, Map<Array, Array> buffers) {
        Map<List<Expr>, Expr> elements = new HashMap<>();
        List<Trip> trips = new ArrayList<>();
        for (int k = 0; k < count; k++)
            trips.add(new Trip(index, first.plus(k), parts(buffers, index.of(k)), elements));
        return trips;
    }

    private static Map<Array, Address> parts(Map<Array, Array> buffers, Expr number) {
        Map<Array, Address> parts = new HashMap<>();
        buffers.forEach((one, several) ->
                parts.put(one, Address.inRange(several, requireNonNull(Affine.of(number.times(one.size()))))));
        return parts;
    }

    /** Takes a loop's trips a few at a time: joined in its flat loops, and one by one in the steps between those. */
    private List<Step> inTiles(Step.Loop loop) {
        int trips = (int) loop.trips();
        int side = Arrays.stream(SIDES)
                .filter(size -> trips % size == 0)
                .findFirst()
                .orElse(0);
        boolean whole = side > 2 || trips < MOST_PRODUCTS || !loop.folds().isEmpty();
        if (!whole) side = SIDES[0];
        boolean products = loop.body().stream().anyMatch(step -> step instanceof Step.Loop inner && isFlat(inner));
        Step.Loop tiles =
                side > 0 && products && (strip == null || loop.folds().isEmpty()) ? inTiles(loop, side) : null;
        if (tiles == null) return List.of(strip == null ? loop : loop.around(tiled(loop.body())));
        if (trips % side == 0) return List.of(tiles);
        Index index = loop.index();
        Index rest = index.graph().index(index.name(), index.to().plus(1 - trips % side), index.to());
        List<Step> body =
                alone(new Trip(index, rest, Map.of(), null), strip == null ? loop.body() : tiled(loop.body()));
        return List.of(tiles, new Step.Loop(rest, body));
    }

    /** Returns null where a total of one part of the body is needed by another. */
    private Step.@Nullable Loop inTiles(Step.Loop loop, int side) {
        Index index = loop.index();
        Graph graph = index.graph();
        Index group = graph.index(index.name(), 0, (int) loop.trips() / side - 1);
        Expr first = group.times(side).plus(index.from());
        if (strip == null) return new Step.Loop(group, tile(loop.body(), trips(index, first, side, Map.of())));
        Map<Array, Array> buffers = ownBuffers(loop, strip, side);
        List<Step> body = new ArrayList<>();
        List<Step> part = new ArrayList<>();
        for (int k = 0; k <= loop.body().size(); k++) {
            Step step = k < loop.body().size() ? loop.body().get(k) : null;
            if (step != null && !(step instanceof Step.Loop inner && isFlat(inner))) {
                part.add(step);
                continue;
            }
            Index member = graph.index(index.name(), 0, side - 1);
            List<Step> each = alone(new Trip(index, first.plus(member), parts(buffers, member), null), tiled(part));
            if (!each.isEmpty()) body.add(new Step.Loop(member, each));
            // Single values are worked out again by each part that needs them.
            part.removeIf(earlier -> earlier.result() == null);
            if (step == null) break;
            List<Step> product = new ArrayList<>(part);
            product.add(step);
            body.addAll(tile(product, trips(index, first, side, buffers)));
        }
        Step.Loop tiles = new Step.Loop(group, body);
        List<Expr> given = loop.inputs();
        return tiles.inputs().stream().allMatch(input -> input instanceof Const || given.contains(input))
                ? tiles
                : null;
    }

    private static List<Step> alone(Trip trip, List<Step> body) {
        List<Step> steps = new ArrayList<>(trip.start());
        for (Step step : body) steps.add(trip.copy(step, true));
        return Step.withoutUnused(steps);
    }

    /** Joins the trips, and then as many of each flat loop as fill the tile. */
    private List<Step> tile(List<Step> body, List<Trip> trips) {
        List<Step> steps = new ArrayList<>();
        for (Step step : Jam.of(oneTotalEach(body), trips)) {
            if (!(step instanceof Step.Loop flat)) {
                steps.add(step);
                continue;
            }
            long heaviest = 1;
            for (Step inner : flat.body()) {
                if (inner instanceof Step.Loop lanes)
                    heaviest = Math.max(
                            heaviest,
                            Step.withoutUnused(lanes.body()).stream()
                                    .filter(one -> !(one instanceof Step.Load))
                                    .count());
            }
            steps.addAll(joined(flat, (int) Math.min(MOST_PRODUCTS / trips.size(), MOST_STEPS / heaviest)));
        }
        return Step.withoutUnused(steps);
    }

    /** Gives each store and fold of a loop in lanes a loop of its own, so that each has all the registers. */
    private List<Step> oneTotalEach(List<Step> steps) {
        List<Step> result = new ArrayList<>();
        for (Step step : steps) {
            if (!(step instanceof Step.Loop loop)) {
                result.add(step);
            } else if (!isLight(loop)) {
                result.add(loop.around(oneTotalEach(loop.body())));
            } else {
                List<Step> values = loop.body().stream()
                        .filter(inner -> inner.result() != null)
                        .toList();
                for (Step total : loop.body()) {
                    if (total.result() != null) continue;
                    List<Step> body = new ArrayList<>(values);
                    body.add(total);
                    result.add(loop.around(Step.withoutUnused(body)));
                }
            }
        }
        return result;
    }

    /** Returns, for each buffer that serves one trip of the loop, one that serves several. */
    private Map<Array, Array> ownBuffers(Step.Loop loop, Strip owner, int side) {
        Map<Array, Integer> inside = uses(loop.body());
        Map<Array, Array> buffers = new HashMap<>();
        for (Step step : Step.flattened(loop.body())) {
            Address address = step.address();
            if (address == null || address.regular().factor(loop.index()) != 0) continue;
            Array array = address.array();
            if (!owner.buffers().contains(array)
                    || buffers.containsKey(array)
                    || !Objects.equals(inside.get(array), uses.get(array))) continue;
            Array several = array.graph().temporary(side * array.size());
            owner.buffers().add(several);
            buffers.put(array, several);
        }
        return buffers;
    }

    private static Map<Array, Integer> uses(List<Step> steps) {
        Map<Array, Integer> counts = new HashMap<>();
        for (Step step : Step.flattened(steps)) {
            Address address = step.address();
            if (address != null) counts.merge(address.array(), 1, Integer::sum);
        }
        return counts;
    }
}
