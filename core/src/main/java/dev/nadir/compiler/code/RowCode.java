package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.loops.Address;
import dev.nadir.compiler.loops.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassWriter;

/**
 * Generates the vector form of a segment whose lanes run along a short row, one trip after another. The row is written
 * out in groups of {@link Blocks#LANES} elements. The last group ends with the row, and so may overlap the one before.
 */
final class RowCode extends VectorAssembler {
    private final Segment segment;
    private final Step.Loop row;
    private final Set<Expr> buffered;
    private final Map<Expr, Integer> scalars = new HashMap<>();
    private final IdentityHashMap<Step, Integer> starts = new IdentityHashMap<>();
    private int trip;

    /** A vector's place in the row, its first partial sum, and how many of its lanes an earlier vector has covered. */
    private record Piece(int offset, int lane, int covered) {}

    RowCode(ClassWriter owner, FrameLayout layout, Segment segment, Set<Expr> buffered, int width) {
        super(owner, layout, segment, width);
        this.segment = segment;
        this.row = requireNonNull(segment.row());
        this.buffered = buffered;
    }

    /** Returns the partial sum that takes an element of a row, counted from 0. */
    static int laneOf(int element, int length) {
        return element < (length & -Blocks.LANES) ? element % Blocks.LANES : element - (length - Blocks.LANES);
    }

    @Override
    void method() {
        for (Step step : segment.steps()) {
            Address address = step.address();
            if (address == null) continue;
            fetch(address.array());
            for (Expr index : address.regular().indices()) {
                if (!index.equals(row.index()) && !index.equals(segment.index())) fetchIndex(index);
            }
        }
        push(0);
        trip = save(ISTORE);
        repeat(trip, COUNT, 1, this::trip);
        finish();
    }

    private void trip() {
        code.visitVarInsn(ILOAD, BASE);
        code.visitVarInsn(ILOAD, trip);
        code.visitInsn(IADD);
        indexLocals.put(segment.index(), save(ISTORE));
        push((int) row.index().from().number());
        indexLocals.put(row.index(), save(ISTORE));
        for (Step load :
                segment.steps().subList(0, segment.steps().size() - row.body().size())) {
            Address address = requireNonNull(load.address());
            pushArray(address.array());
            pushPosition(address);
            code.visitInsn(DALOAD);
            scalars.put(requireNonNull(load.result()), save(DSTORE));
        }
        for (Step step : row.body()) {
            if (step.address() == null) continue;
            pushPosition(requireNonNull(step.address()));
            starts.put(step, save(ISTORE));
        }
        List<Piece> pieces = pieces();
        IdentityHashMap<Step, List<Integer>> values = new IdentityHashMap<>();
        for (Piece piece : pieces) {
            locals.keySet().removeIf(value -> value.dependsOn(row.index()));
            for (Step step : row.body()) {
                if (step instanceof Step.Compute compute) compute(compute);
                else if (step instanceof Step.Load) loadElements(step, piece);
                else pushLanes(step instanceof Step.Store store ? store.value() : ((Step.Fold) step).term());
                int local = save(ASTORE);
                Expr result = step.result();
                if (result != null) locals.put(result, local);
                else values.computeIfAbsent(step, key -> new ArrayList<>()).add(local);
            }
        }
        for (Step step : row.body()) {
            if (step instanceof Step.Store store) store(store, pieces, requireNonNull(values.get(step)));
            else if (step instanceof Step.Fold fold) fold(fold.loop(), pieces, requireNonNull(values.get(step)));
        }
    }

    private List<Piece> pieces() {
        int length = (int) row.trips();
        int whole = length & -Blocks.LANES;
        List<Piece> pieces = new ArrayList<>();
        for (int offset = 0; offset < whole; offset += width) pieces.add(new Piece(offset, offset % Blocks.LANES, 0));
        for (int lane = 0; lane < Blocks.LANES; lane += width) {
            int offset = length - Blocks.LANES + lane;
            if (offset + width > whole) pieces.add(new Piece(offset, lane, Math.max(0, whole - offset)));
        }
        return pieces;
    }

    /** All is read before anything is written, so where two vectors overlap they store the same sums. */
    private void store(Step.Store store, List<Piece> pieces, List<Integer> values) {
        for (int k = 0; k < pieces.size() && store.adds(); k++) {
            loadElements(store, pieces.get(k));
            code.visitVarInsn(ALOAD, values.get(k));
            apply(Fn.ADD);
            values.set(k, save(ASTORE));
        }
        for (int k = 0; k < pieces.size(); k++) {
            code.visitVarInsn(ALOAD, values.get(k));
            pushElements(store, pieces.get(k));
            store();
        }
    }

    /** Adds the partial sums in pairs, as the twin does. */
    private void fold(Reduce sum, List<Piece> pieces, List<Integer> terms) {
        for (int lane = 0; lane < Blocks.LANES; lane += width) {
            pushZero();
            for (int k = 0; k < pieces.size(); k++) {
                Piece piece = pieces.get(k);
                if (piece.lane != lane) continue;
                code.visitVarInsn(ALOAD, terms.get(k));
                if (piece.covered > 0) {
                    pushZero();
                    blend(place -> place < piece.covered);
                }
                apply(Fn.ADD);
            }
            for (int distance = 1; distance < width; distance *= 2) {
                int partner = distance;
                code.visitInsn(DUP);
                rearrange(place -> place ^ partner);
                apply(Fn.ADD);
            }
            for (int pairs = lane / width; pairs % 2 == 1; pairs /= 2) apply(Fn.ADD);
        }
        // Every lane now holds the sum. Those beyond the first land where later trips put theirs.
        pushBuffer(sum);
        store();
    }

    private void pushZero() {
        pushSpecies();
        make("zero", "");
    }

    @Override
    void pushLanes(Expr value) {
        if (!locals.containsKey(value)) {
            pushSpecies();
            pushScalar(value);
            make("broadcast", "D");
            locals.put(value, save(ASTORE));
        }
        code.visitVarInsn(ALOAD, requireNonNull(locals.get(value)));
    }

    private void pushScalar(Expr value) {
        Integer local = scalars.get(value);
        if (local != null) {
            code.visitVarInsn(DLOAD, local);
        } else if (value instanceof Const) {
            code.visitLdcInsn(value.number());
        } else if (value.equals(segment.index())) {
            code.visitVarInsn(ILOAD, requireNonNull(indexLocals.get(value)));
            code.visitInsn(I2D);
        } else if (buffered.contains(value)) {
            pushBuffer(value);
            code.visitInsn(DALOAD);
        } else {
            pushSlot(value);
        }
    }

    private void pushBuffer(Expr value) {
        pushField("scratch");
        code.visitVarInsn(ILOAD, trip);
        add(layout.buffer(value));
    }

    private void pushPosition(Address address) {
        pushAffine(address.regular(), address.offset());
        if (address.row() == null) return;
        pushScalar(address.position());
        toRowStart(address.position(), address.row());
        code.visitInsn(IADD);
    }

    private void pushElements(Step step, Piece piece) {
        pushArray(requireNonNull(step.address()).array());
        code.visitVarInsn(ILOAD, requireNonNull(starts.get(step)));
        add(piece.offset);
    }

    private void loadElements(Step step, Piece piece) {
        pushSpecies();
        pushElements(step, piece);
        load();
    }
}
