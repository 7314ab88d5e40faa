package dev.nadir.bench;

import breeze.linalg.DenseVector;
import breeze.optimize.DiffFunction;
import breeze.optimize.FirstOrderMinimizer;
import breeze.optimize.LBFGS;
import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import scala.Tuple2;

/** Runs Breeze and Hipparchus with their own stopping tests off, until the gradient is small or they give up. */
final class Peers {
    /** The least value seen, the evaluations, and whether the gradient got within the tolerance. */
    record Outcome(double value, int evaluations, boolean reached) {}

    private Peers() {}

    /** Counts evaluations, serves a value and its gradient from one, and says when the run is over. */
    private static final class Meter {
        private final Workload workload;
        private final int most;
        private final long deadline;
        private double[] at = {};
        double[] gradient = {};
        private double value;
        private double least = Double.POSITIVE_INFINITY;
        private int count;
        private boolean reached;

        Meter(Workload workload, int most, double seconds) {
            this.workload = workload;
            this.most = most;
            deadline = System.nanoTime() + (long) (1e9 * seconds);
        }

        double evaluate(double[] x) {
            if (Arrays.equals(x, at)) return value;
            at = x.clone();
            gradient = new double[x.length];
            value = workload.objective().evaluate(x, gradient);
            count++;
            double squares = 0;
            for (double element : gradient) squares += element * element;
            if (value < least) least = value;
            reached |= Math.sqrt(squares) <= workload.gtol();
            return value;
        }

        boolean over() {
            return reached || count >= most || System.nanoTime() > deadline;
        }

        Outcome outcome() {
            return new Outcome(least, count, reached);
        }
    }

    /** L-BFGS with 10 pairs. */
    @SuppressWarnings({"unchecked", "rawtypes"})
    static Outcome breeze(Workload workload, int mostEvaluations, double seconds) {
        Meter meter = new Meter(workload, mostEvaluations, seconds);
        DiffFunction<DenseVector<Object>> function = BreezeFunction.of(x -> {
            double value = meter.evaluate((double[]) x.data());
            return new Tuple2<>(value, vector(meter.gradient));
        });
        LBFGS<DenseVector<Object>> lbfgs = new LBFGS<>(
                FirstOrderMinimizer.<DenseVector<Object>>searchFailed(), 10, (breeze.math.MutableInnerProductModule)
                        DenseVector.space_Double());
        scala.collection.Iterator<?> states = lbfgs.iterations(function, vector(workload.start()));
        for (int k = 0; k < mostEvaluations && !meter.over() && states.hasNext(); k++) states.next();
        return meter.outcome();
    }

    /** The form that is specialised to doubles, which Scala callers get without asking. */
    private static DenseVector<Object> vector(double[] elements) {
        return breeze.linalg.DenseVector$.MODULE$.apply$mDc$sp(elements.clone());
    }

    /** Polak–Ribière conjugate gradients, with its default line search. */
    static Outcome hipparchus(Workload workload, int mostEvaluations, double seconds) {
        Meter meter = new Meter(workload, mostEvaluations, seconds);
        NonLinearConjugateGradientOptimizer cg = new NonLinearConjugateGradientOptimizer(
                NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                (iteration, previous, current) -> meter.over() || iteration >= mostEvaluations);
        try {
            cg.optimize(
                    new MaxEval(Integer.MAX_VALUE),
                    GoalType.MINIMIZE,
                    new InitialGuess(workload.start()),
                    new ObjectiveFunction(meter::evaluate),
                    new ObjectiveFunctionGradient(x -> {
                        meter.evaluate(x);
                        return meter.gradient.clone();
                    }));
        } catch (MathRuntimeException gaveUp) {
            return meter.outcome();
        }
        return meter.outcome();
    }
}
