package bnmf.enhancer.files.loudness;

import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.pcm.PcmFormat;
import java.util.Arrays;

/** Measures integrated loudness and true peak by ITU-R BS.1770, in a fixed memory: its blocks are kept as a histogram. */
public final class LoudnessMeter {
    /** Makes a full-scale sine of 997 Hz in one channel read -3.01. */
    private static final double OFFSET = -0.691;

    private static final double ABSOLUTE_GATE = -70;
    private static final double RELATIVE_GATE = -10;

    /** A block of 400 ms starts every 100 ms. */
    private static final int STEPS_A_SECOND = 10;

    private static final int STEPS_A_BLOCK = 4;
    private static final int BINS_A_UNIT = 100;
    private static final int BINS = 100 * BINS_A_UNIT;

    // In the bits of a channel mask.
    private static final int LOW_FREQUENCY = 0x8;
    private static final int SURROUND = 0x730;

    /** The usual speakers of 5 to 8 channels. Any others count alike. */
    private static final int[] USUAL_SPEAKERS = {0x37, 0x3f, 0x70f, 0x63f};

    private static final double SURROUND_WEIGHT = 1.41;

    private final int channels;
    private final int stepFrames;
    private final KWeighting[] filters;
    private final double[] weights;
    private final TruePeak truePeak;
    private final double[] stepEnergies = new double[STEPS_A_BLOCK];
    private final double[] binPowers = new double[BINS];
    private final long[] binBlocks = new long[BINS];
    private long steps;
    private int framesInStep;
    private float peak;

    public LoudnessMeter(PcmFormat format) {
        channels = format.channels();
        stepFrames = format.sampleRate() / STEPS_A_SECOND;
        filters = new KWeighting[channels];
        Arrays.setAll(filters, channel -> new KWeighting(format.sampleRate()));
        truePeak = new TruePeak(channels);
        weights = new double[channels];
        boolean isUsual = format.speakers() == 0 && channels >= 5 && channels <= 8;
        int speakers = isUsual ? USUAL_SPEAKERS[channels - 5] : format.speakers();
        for (int channel = 0; channel < channels; channel++, speakers &= speakers - 1) {
            int speaker = Integer.lowestOneBit(speakers);
            weights[channel] = speaker == LOW_FREQUENCY ? 0 : (speaker & SURROUND) != 0 ? SURROUND_WEIGHT : 1;
        }
    }

    /** Takes interleaved frames, starting at index {@code offset}. */
    public void add(float[] samples, int offset, int frames) {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, stepFrames - framesInStep);
            int from = offset + done * channels;
            int to = from + count * channels;
            for (int channel = 0; channel < channels; channel++) {
                stepEnergies[(int) (steps % STEPS_A_BLOCK)] +=
                        weights[channel] * filters[channel].energy(samples, from + channel, to, channels);
            }
            findPeak(samples, from, to);
            done += count;
            framesInStep += count;
            if (framesInStep == stepFrames) {
                endStep();
            }
        }
    }

    /** Ends the sound. */
    public Loudness finish() {
        float[] silence = new float[2 * TruePeak.DELAY * channels];
        findPeak(silence, 0, silence.length);
        double ungated = loudnessOver(ABSOLUTE_GATE);
        return new Loudness(loudnessOver(ungated + RELATIVE_GATE), Levels.decibels((double) peak * peak));
    }

    private void findPeak(float[] samples, int from, int to) {
        for (int frame = from; frame < to; frame += channels) {
            peak = Math.max(peak, truePeak.next(samples, frame, peak));
        }
    }

    private void endStep() {
        double power = Arrays.stream(stepEnergies).sum() / STEPS_A_BLOCK / stepFrames;
        if (++steps >= STEPS_A_BLOCK && lufs(power) > ABSOLUTE_GATE) {
            binPowers[bin(lufs(power))] += power;
            binBlocks[bin(lufs(power))]++;
        }
        stepEnergies[(int) (steps % STEPS_A_BLOCK)] = 0;
        framesInStep = 0;
    }

    private double loudnessOver(double gate) {
        long blocks = Arrays.stream(binBlocks, bin(gate), BINS).sum();
        return blocks == 0
                ? Double.NEGATIVE_INFINITY
                : lufs(Arrays.stream(binPowers, bin(gate), BINS).sum() / blocks);
    }

    private static int bin(double lufs) {
        return (int) Math.max(0, Math.min(BINS - 1, (lufs - ABSOLUTE_GATE) * BINS_A_UNIT));
    }

    private static double lufs(double power) {
        return OFFSET + Levels.decibels(power);
    }
}
