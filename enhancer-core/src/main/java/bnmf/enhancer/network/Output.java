package bnmf.enhancer.network;

import java.util.List;

/**
 * One result of a network.
 *
 * @param name says what it means
 * @param layer holds it, by its place in the graph
 * @param calibrations are applied to that layer's values in turn
 */
public record Output(String name, int layer, List<Calibration> calibrations) {
    /** The place of a cue where a calibration has none. */
    public static final int NO_CUE = -1;

    /**
     * A correction of a range of values that was made after training: the greater of two straight lines, plus a multiple of
     * the like value in a layer, the cue.
     */
    public record Calibration(
            int from,
            int to,
            float slope,
            float offset,
            float otherSlope,
            float otherOffset,
            int cue,
            float cueWeight) {
        void apply(float[][] layers, float[] values) {
            for (int j = from; j < to; j++) {
                values[j] = Math.max(slope * values[j] + offset, otherSlope * values[j] + otherOffset);
            }
            for (int j = from; j < to && cue != NO_CUE; j++) {
                values[j] += cueWeight * layers[cue][j];
            }
        }
    }

    /** Fills an array from the values of all layers. */
    public void read(float[][] layers, float[] values) {
        System.arraycopy(layers[layer], 0, values, 0, values.length);
        for (int n = 0; n < calibrations.size(); n++) {
            calibrations.get(n).apply(layers, values);
        }
    }
}
