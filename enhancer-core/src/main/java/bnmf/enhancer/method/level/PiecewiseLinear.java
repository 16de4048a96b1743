package bnmf.enhancer.method.level;

/** A curve through points, level beyond its ends. */
final class PiecewiseLinear {
    private final double[] xs;
    private final double[] ys;

    /** Takes the points' coordinates, with x rising. */
    PiecewiseLinear(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    double at(double x) {
        if (x <= xs[0]) {
            return ys[0];
        }
        for (int n = 1; n < xs.length; n++) {
            if (x < xs[n]) {
                return ys[n - 1] + (ys[n] - ys[n - 1]) * (x - xs[n - 1]) / (xs[n] - xs[n - 1]);
            }
        }
        return ys[ys.length - 1];
    }
}
