package bnmf.enhancer.method.level;

/**
 * The smoothing factor alpha of the activation priors as a function of the long-term SNR (section III-C): the more
 * noise, the longer the memory. The points are those that the paper's author used.
 */
public final class SmoothingCurve {
    /** For a noise model that was trained beforehand. */
    public static final SmoothingCurve TRAINED = new SmoothingCurve(
            new double[] {-10, -7.5, -5, -2.5, 0, 2.5, 5, 6, 7.5, 9, 10},
            new double[] {.995, .99, .99, .97, .95, .9, .7, .6, .4, .2, 0});

    /** For the noise model that is learned online. */
    public static final SmoothingCurve ONLINE = new SmoothingCurve(
            new double[] {-7.5, -5, -2.5, 0, 2, 4, 5, 6.5, 8, 10, 12.5, 15},
            new double[] {.99, .99, .97, .95, .9, .8, .7, .6, .5, .5, .4, .2});

    private final PiecewiseLinear curve;

    private SmoothingCurve(double[] snrDb, double[] alpha) {
        curve = new PiecewiseLinear(snrDb, alpha);
    }

    /** Returns alpha, with the curve's range of 0 to 1 squeezed into {@code least} to 1. */
    public float alpha(float snrDb, float least) {
        return (float) (least + (1 - least) * curve.at(snrDb));
    }
}
