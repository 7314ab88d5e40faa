package dev.nadir.compiler.constraints;

import dev.nadir.compiler.binding.BoundConstraint;
import dev.nadir.compiler.code.Data;
import dev.nadir.objective.WrittenConstraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constraints as they were written. Their sides are evaluated together, once for each point, from any thread. */
final class ShownSides {
    private final CompiledRows code;
    private final RowFrames rows;
    private final RowFrames others;
    private double @Nullable [] point;
    private double[] values = {};

    ShownSides(CompiledRows code, Data data) {
        this.code = code;
        rows = new RowFrames(code.all, data, 1);
        others = new RowFrames(code.shown, data, 1);
    }

    List<WrittenConstraint> written() {
        List<WrittenConstraint> written = new ArrayList<>();
        for (BoundConstraint constraint : code.written) written.add(new Written(constraint));
        return List.copyOf(written);
    }

    private synchronized double[] at(double[] x, int first, int size) {
        if (!Arrays.equals(x, point)) {
            point = null;
            values = new double[code.m];
            // The smooth form of a problem has more unknowns, of which a written side reads none.
            double[] whole = Arrays.copyOf(x, code.n);
            rows.values(whole, values);
            others.values(whole, values);
            point = x.clone();
        }
        return Arrays.copyOfRange(values, first, first + size);
    }

    private final class Written implements WrittenConstraint {
        private final BoundConstraint constraint;

        Written(BoundConstraint constraint) {
            this.constraint = constraint;
        }

        @Override
        public String name() {
            return constraint.name();
        }

        @Override
        public boolean isList() {
            return constraint.isList();
        }

        @Override
        public int size() {
            return constraint.elements().size();
        }

        @Override
        public List<Rows> rows() {
            return constraint.runs();
        }

        @Override
        public String label(int element) {
            return constraint.label(element);
        }

        @Override
        public double[] shown(double[] x) {
            return at(x, constraint.runs().get(0).first(), size());
        }
    }
}
