package dev.nadir.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The shortest vector in the convex hull of points that arrive one by one, by Wolfe's algorithm (1976). */
public final class Hull {
    private final List<double[]> corners = new ArrayList<>();
    private final double[] shortest;
    private double[] weights = {};

    public Hull(int n) {
        shortest = new double[n];
    }

    /** Takes in a point, and returns the shortest vector so far. */
    public double[] add(double[] point) {
        corners.add(point);
        weights = Arrays.copyOf(weights, corners.size());
        while (true) {
            double[] target = shortestInAffineHull();
            double share = 1;
            int dropped = -1;
            for (int k = 0; k < target.length; k++) {
                double reach = target[k] > 0 ? 2 : target[k] < weights[k] ? weights[k] / (weights[k] - target[k]) : 0;
                if (reach <= share) {
                    share = reach;
                    dropped = k;
                }
            }
            for (int k = 0; k < target.length && share > 0; k++) weights[k] += share * (target[k] - weights[k]);
            if (dropped < 0) break;
            corners.remove(dropped);
            System.arraycopy(weights, dropped + 1, weights, dropped, corners.size() - dropped);
            weights = Arrays.copyOf(weights, corners.size());
        }
        Arrays.fill(shortest, 0);
        for (int k = 0; k < weights.length; k++) {
            for (int j = 0; j < shortest.length; j++) shortest[j] += weights[k] * corners.get(k)[j];
        }
        return shortest;
    }

    /** Returns weights that sum to 1, by least squares on the edges from the first corner. */
    private double[] shortestInAffineHull() {
        int edges = corners.size() - 1;
        double[] result = new double[edges + 1];
        result[0] = 1;
        if (edges == 0) return result;
        int n = shortest.length;
        DMatrixRMaj matrix = new DMatrixRMaj(n, edges);
        for (int k = 0; k < edges; k++) {
            for (int j = 0; j < n; j++) matrix.set(j, k, corners.get(0)[j] - corners.get(k + 1)[j]);
        }
        DMatrixRMaj solution = new DMatrixRMaj(edges, 1);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(false);
        if (solver.setA(matrix)) solver.solve(new DMatrixRMaj(corners.get(0)), solution);
        for (int k = 0; k < edges; k++) {
            result[k + 1] = solution.get(k);
            result[0] -= solution.get(k);
        }
        return result;
    }
}
