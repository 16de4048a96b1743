package bnmf.enhancer.naming;

import java.util.Arrays;

/** Weighted means of several measures, in which the past fades. */
final class RunningMeans {
    private final float[] means;
    private float weight;

    RunningMeans(int measures) {
        means = new float[measures];
    }

    /** Lets the past keep this share of its weight, and adds the next values, whose weight is positive. */
    void add(float[] values, float valueWeight, float keep) {
        weight = keep * weight + valueWeight;
        float share = valueWeight / weight;
        for (int n = 0; n < means.length; n++) {
            means[n] += share * (values[n] - means[n]);
        }
    }

    float get(int measure) {
        return means[measure];
    }

    /** Returns the mean of the means from one measure to before another. */
    float average(int from, int to) {
        float sum = 0;
        for (int n = from; n < to; n++) {
            sum += means[n];
        }
        return sum / (to - from);
    }

    void reset() {
        weight = 0;
        Arrays.fill(means, 0f);
    }
}
