package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.bench.training.loss.EnvelopeError.SEGMENT;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.kernel.Kernels;

/**
 * The audible difference in loudness once the frames' levels are matched, with what was added counting for more than
 * what is missing, and the worst frames of a segment for most: the idea of PESQ.
 */
final class Disturbance implements Term {
    private static final int BANDS = 48;
    private static final double CORNER_HERTZ = 560;
    private static final float DIFFERENCE_WEIGHT = 0.2f;
    private static final float ADDITION_WEIGHT = 0.0133f;

    /** Zwicker's law: loudness grows with this power of the power above the threshold of hearing. */
    private static final float ZWICKER = 0.23f;

    private static final float THRESHOLD = 10;

    /** A difference under this share of the loudness is masked. */
    private static final float MASKED = 0.25f;

    /** Levels are not matched between frames as faint as this, and never by more than these factors. */
    private static final float FAINT_FRAME = 5e3f;

    private static final float LEAST_MATCH = 3e-4f;
    private static final float MOST_MATCH = 5;

    /** A band counts as an addition from twice the wanted power on, up to a limit, unless both are as faint as this. */
    private static final float FAINT_BAND = 50;

    private static final float ADDITION_SLOPE = 1.5f;
    private static final float MOST_ADDITION = 12;
    private static final float MOST_IN_A_FRAME = 100;

    private final Kernels kernels;

    /** The weight puts speech about 79 dB over the threshold of hearing, which rises steeply under 150 Hz. */
    private final AuditoryBands bands = new AuditoryBands(
            BANDS,
            hertz -> (BANDS - 1) * Math.log1p(hertz / CORNER_HERTZ) / Math.log1p(8000 / CORNER_HERTZ),
            hertz -> 3e6 / (1 + Math.pow(130 / hertz, 4)));

    Disturbance(Kernels kernels) {
        this.kernels = kernels;
    }

    @Override
    public double measure(Estimate[] estimates, Target[] targets, float weight) {
        Frame[] frames = new Frame[estimates.length];
        double[] differences = new double[estimates.length];
        double[] additions = new double[estimates.length];
        for (int t = 0; t < estimates.length; t++) {
            frames[t] = new Frame(bands.gather(estimates[t].power), bands.gather(targets[t].wanted()));
            differences[t] = frames[t].difference;
            additions[t] = Math.min(frames[t].addition, MOST_IN_A_FRAME);
        }
        double result = DIFFERENCE_WEIGHT * worstOf(differences) + ADDITION_WEIGHT * worstOf(additions);
        for (int t = 0; t < estimates.length; t++) {
            double additionSlope = frames[t].addition < MOST_IN_A_FRAME ? ADDITION_WEIGHT * additions[t] : 0;
            float[] powerSlopes = frames[t].passBack(
                    (float) (weight * DIFFERENCE_WEIGHT * differences[t]), (float) (weight * additionSlope));
            bands.passBack(powerSlopes, estimates[t]);
        }
        return result;
    }

    static float total(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    /** Returns the RMS over segments of the fourth-power mean over frames, and replaces each value with its slope. */
    private static double worstOf(double[] frames) {
        double[] segments = new double[frames.length / SEGMENT];
        for (int t = 0; t < frames.length; t++) {
            segments[t / SEGMENT] += frames[t] * frames[t] * frames[t] * frames[t] / SEGMENT;
        }
        double mean = 0;
        for (int s = 0; s < segments.length; s++) {
            segments[s] = Math.sqrt(segments[s] + 1e-4);
            mean += segments[s] / segments.length;
        }
        double result = Math.sqrt(mean);
        for (int t = 0; t < frames.length; t++) {
            frames[t] *= frames[t] * frames[t] / (result * segments[t / SEGMENT] * frames.length);
        }
        return result;
    }

    private float[] loudness(float[] power, float gain) {
        float[] loudness = new float[BANDS];
        for (int b = 0; b < BANDS; b++) {
            loudness[b] = gain * power[b] + THRESHOLD;
        }
        kernels.log(loudness, loudness);
        for (int b = 0; b < BANDS; b++) {
            loudness[b] = ZWICKER * loudness[b] - 1.66f;
        }
        kernels.exp(loudness, loudness);
        return loudness;
    }

    /** The two disturbances of one frame, and what their slopes need. */
    private final class Frame {
        final float difference;
        final float addition;

        private final float[] power;
        private final float[] wanted;
        private final float total;
        private final float match;
        private final float[] heard;
        private final float[] meant;
        private final float[] audible = new float[BANDS];
        private final float[] added = new float[BANDS];

        Frame(float[] power, float[] wanted) {
            this.power = power;
            this.wanted = wanted;
            total = total(power) + FAINT_FRAME;
            match = Math.min(MOST_MATCH, Math.max(LEAST_MATCH, (total(wanted) + FAINT_FRAME) / total));
            heard = loudness(power, match);
            meant = loudness(wanted, 1);
            float squares = 1e-4f;
            float sum = 0;
            for (int b = 0; b < BANDS; b++) {
                audible[b] = Math.max(0, Math.abs(heard[b] - meant[b]) - MASKED * Math.min(heard[b], meant[b]));
                float ratio = (match * power[b] + FAINT_BAND) / (wanted[b] + FAINT_BAND);
                added[b] = Math.min(MOST_ADDITION, Math.max(0, ADDITION_SLOPE * (ratio - 2)));
                squares += audible[b] * audible[b];
                sum += audible[b] * added[b];
            }
            difference = (float) Math.sqrt(squares);
            addition = sum;
        }

        /** Returns the slope for each band's power. */
        float[] passBack(float differenceSlope, float additionSlope) {
            float[] slopes = new float[BANDS];
            float matchSlope = 0;
            for (int b = 0; b < BANDS; b++) {
                if (audible[b] > 0) {
                    float audibleSlope = differenceSlope * audible[b] / difference + additionSlope * added[b];
                    float heardSlope = heard[b] > meant[b] ? audibleSlope : -(1 + MASKED) * audibleSlope;
                    slopes[b] = heardSlope * ZWICKER * heard[b] / (match * power[b] + THRESHOLD);
                }
                if (added[b] > 0 && added[b] < MOST_ADDITION) {
                    slopes[b] += additionSlope * audible[b] * ADDITION_SLOPE / (wanted[b] + FAINT_BAND);
                }
                matchSlope += slopes[b] * power[b];
            }
            float shared = match > LEAST_MATCH && match < MOST_MATCH ? matchSlope / total : 0;
            for (int b = 0; b < BANDS; b++) {
                slopes[b] = match * (slopes[b] - shared);
            }
            return slopes;
        }
    }
}
