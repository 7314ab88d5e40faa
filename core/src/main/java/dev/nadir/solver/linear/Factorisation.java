package dev.nadir.solver.linear;

/** A symmetric matrix H that is filled, factorised by Cholesky and solved with, again and again. */
public interface Factorisation {
    double diagonal(int j);

    /**
     * Factorises H + diag(shift), with the identity in the rows and columns that are held. Says whether that is
     * positive definite.
     */
    boolean factor(double[] shift, boolean[] held);

    /** Overwrites b with the solution. */
    void solve(double[] b);
}
