package dev.nadir.objective.algebra;

/** The solvers' own work on vectors of one length. An instance belongs to one run. */
public class Vectors {
    /** The most results that one operation leaves. */
    public static final int MOST_SUMS = 10;

    protected final int n;

    /** The sums that the last operation with two results left. */
    protected final double[] sums = new double[MOST_SUMS];

    public Vectors(int n) {
        this.n = n;
    }

    public double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < n; i++) sum += a[i] * b[i];
        return sum;
    }

    public final double norm(double[] a) {
        return root(dot(a, a), a);
    }

    /** Returns ‖a‖ from the sum of its squares, or anew where that has left the range of a double. */
    public final double root(double squares, double[] a) {
        if ((squares > 1e-290 && squares < Double.POSITIVE_INFINITY) || Double.isNaN(squares))
            return Math.sqrt(squares);
        double scale = squares < 1 ? 0x1p600 : 0x1p-600;
        double sum = 0;
        for (int i = 0; i < n; i++) sum += a[i] * scale * (a[i] * scale);
        return Math.sqrt(sum) / scale;
    }

    /** Returns a·b, and leaves a·a as the {@link #second} result. */
    public double dotAndSquare(double[] a, double[] b) {
        sums[1] = dot(a, a);
        return dot(a, b);
    }

    public final double second() {
        return sums[1];
    }

    /** out = p·a + q·b. The output may be either input. */
    public void combine(double p, double[] a, double q, double[] b, double[] out) {
        for (int i = 0; i < n; i++) out[i] = p * a[i] + q * b[i];
    }

    public final void scale(double p, double[] a, double[] out) {
        combine(p, a, 0, a, out);
    }

    /** out = x + α·d. Returns ‖out − x‖² as rounded, and leaves ‖out‖² as the {@link #second} result. */
    public double move(double[] x, double alpha, double[] d, double[] out) {
        double moved = 0;
        double size = 0;
        for (int i = 0; i < n; i++) {
            out[i] = x[i] + alpha * d[i];
            moved += (out[i] - x[i]) * (out[i] - x[i]);
            size += out[i] * out[i];
        }
        sums[1] = size;
        return moved;
    }

    /** s = x − x₀ and y = g − g₀. Returns s·y, and leaves y·y as the {@link #second} result. */
    public double differences(double[] x, double[] x0, double[] g, double[] g0, double[] s, double[] y) {
        combine(1, x, -1, x0, s);
        combine(1, g, -1, g0, y);
        return dotAndSquare(y, s);
    }

    /** out[k] = basis[k]·v for k below the count. */
    public void dots(double[][] basis, int count, double[] v, double[] out) {
        int k = 0;
        for (; k + 4 <= count; k += 4) fourDots(basis, k, v, out);
        for (; k < count; k++) out[k] = dot(basis[k], v);
    }

    /** One sum waits for each of its additions, so four take no longer. */
    private void fourDots(double[][] basis, int first, double[] v, double[] out) {
        double[] a = basis[first];
        double[] b = basis[first + 1];
        double[] c = basis[first + 2];
        double[] d = basis[first + 3];
        double withA = 0;
        double withB = 0;
        double withC = 0;
        double withD = 0;
        for (int i = 0; i < n; i++) {
            withA += a[i] * v[i];
            withB += b[i] * v[i];
            withC += c[i] * v[i];
            withD += d[i] * v[i];
        }
        out[first] = withA;
        out[first + 1] = withB;
        out[first + 2] = withC;
        out[first + 3] = withD;
    }

    /** out = p·v + Σ weights[k]·basis[k] for k below the count. */
    public void combination(double p, double[] v, double[][] basis, int count, double[] weights, double[] out) {
        scale(p, v, out);
        for (int k = 0; k < count; k++) combine(1, out, weights[k], basis[k], out);
    }
}
