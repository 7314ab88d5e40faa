package dev.nadir.solver.starts;

/** Tells residuals from noise by the correlation of neighbouring rows, whose standard deviation in noise is 1/√n. */
final class ResidualPattern {
    /** A plain pattern is worth a warning where it holds this share of the data's spread. */
    static final double NOTABLE = 0.01;

    /** A plain pattern is worth doubting a given start where it holds this share of the data's spread. */
    static final double POOR = 0.1;

    private ResidualPattern() {}

    /** Says whether the correlation is three standard deviations from 0, which is enough to keep a search going. */
    static boolean isLikely(double[] residuals) {
        return Math.abs(correlation(residuals)) > Math.min(0.5, 3 / Math.sqrt(residuals.length));
    }

    /** Says whether it is beyond doubt, and also beyond the mild drift of most real series. */
    static boolean isPlain(double[] residuals) {
        return residuals.length >= 20 && correlation(residuals) > 0.7;
    }

    private static double correlation(double[] residuals) {
        double products = 0;
        double squares = 0;
        for (int k = 0; k < residuals.length; k++) {
            squares += residuals[k] * residuals[k];
            if (k > 0) products += residuals[k] * residuals[k - 1];
        }
        return products / squares;
    }
}
