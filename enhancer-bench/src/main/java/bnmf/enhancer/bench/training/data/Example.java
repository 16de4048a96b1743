package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture.Input;
import bnmf.enhancer.refine.Features;
import bnmf.enhancer.refine.Refiner;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;
import java.util.List;

/**
 * One scene as the network meets it: features from the product's own engine, and the truth, frame by frame. In
 * low-latency mode each frame pairs a step of the engine with one of its four hops, drawn at random.
 */
public final class Example {
    /** The frames that training looks back over: 1.5 s. An example has a whole number of such chunks. */
    public static final int CHUNK = 96;

    private static final List<Integer> CHUNKS = List.of(2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 12);
    private static final double LOW_LATENCY_SHARE = 0.4;

    /** Features are kept in 16 bits. */
    private static final float UNIT = Short.MAX_VALUE / (Features.BOUND + 1);

    private final short[][][] inputs;
    private final Target[] targets;

    /** Mixes a scene and listens to it. The same seed gives the same example. */
    public Example(Kernels kernels, Corpus corpus, long seed) {
        Dice dice = new Dice(seed);
        targets = new Target[dice.pick(CHUNKS) * CHUNK];
        inputs = new short[targets.length][Input.values().length][];
        Scene scene = Scene.mix(corpus, dice, targets.length + 2);
        FrameLayout layout = new FrameLayout(scene.rate(), dice.chance(LOW_LATENCY_SHARE));
        int[] phases = new int[targets.length];
        Arrays.setAll(phases, t -> dice.below(layout.hopsPerStep()));
        listen(kernels, layout, phases, scene.heard());
        reveal(kernels, layout, phases, scene);
    }

    public int chunks() {
        return targets.length / CHUNK;
    }

    /** Copies one of a frame's inputs to a place in an array. */
    public void copy(int frame, Input input, float[] to, int at) {
        short[] values = inputs[frame][input.ordinal()];
        for (int j = 0; j < values.length; j++) {
            to[at + j] = values[j] * (1 / UNIT);
        }
    }

    /** Returns the truth of one chunk. */
    public Target[] targets(int chunk) {
        return Arrays.copyOfRange(targets, chunk * CHUNK, (chunk + 1) * CHUNK);
    }

    private void listen(Kernels kernels, FrameLayout layout, int[] phases, float[] heard) {
        Settings settings = Settings.builder().lowLatency(layout.lowLatency()).build();
        Engine engine = new Engine(
                kernels,
                settings,
                layout.sampleRate(),
                1,
                Runnable::run,
                filterbank -> new Recorder(kernels, filterbank, layout.lowLatency()));
        float[][] frame = new float[1][layout.frameSize()];
        for (int hop = 0; hop < phases.length * layout.hopsPerStep(); hop++) {
            int phase = hop % layout.hopsPerStep();
            boolean needed = phase == 0 || phase == phases[hop / layout.hopsPerStep()];
            if (needed) {
                cut(heard, (hop + 1) * layout.hop(), frame[0]);
                engine.analyse(frame);
            }
            engine.estimate(frame[0]);
            if (needed) {
                engine.refine();
            }
        }
    }

    /**
     * The truth comes from the usual window, centred on the samples that the frame's gains apply to. With low latency it
     * reaches into the future, so the network learns to anticipate.
     */
    private void reveal(Kernels kernels, FrameLayout layout, int[] phases, Scene scene) {
        FrameLayout centred = new FrameLayout(layout.sampleRate(), false);
        Stft noisy = new Stft(kernels, centred, Stft.SQUARE_ROOT_HANN);
        Stft wanted = new Stft(kernels, centred, Stft.SQUARE_ROOT_HANN);
        float[] frame = new float[layout.frameSize()];
        for (int t = 0; t < targets.length; t++) {
            int end = (t + 1) * layout.step() + phases[t] * layout.hop() - (layout.hop() - layout.crossfade()) / 2;
            targets[t] = Target.of(
                    noisy.transform(cut(scene.noisy(), end, frame)), wanted.transform(cut(scene.wanted(), end, frame)));
        }
    }

    private static float[] cut(float[] signal, int end, float[] frame) {
        int count = Math.min(end, frame.length);
        Arrays.fill(frame, 0, frame.length - count, 0f);
        System.arraycopy(signal, end - count, frame, frame.length - count, count);
        return frame;
    }

    /** Stands where the refiner does, and keeps what that would be told. */
    private final class Recorder implements Refiner {
        private final Features features;
        private int frame = -1;

        Recorder(Kernels kernels, Filterbank filterbank, boolean lowLatency) {
            features = new Features(kernels, filterbank, lowLatency);
        }

        @Override
        public void refine(int phase, FullSpectrum noise, FullSpectrum gains) {
            features.update(phase, noise, gains);
            frame += phase == 0 ? 1 : 0;
            for (int input = phase == 0 ? 0 : Input.HOP.ordinal(); input < inputs[frame].length; input++) {
                float[] values = features.inputs()[input];
                short[] kept = new short[values.length];
                for (int j = 0; j < kept.length; j++) {
                    kept[j] = (short) (values[j] * UNIT);
                }
                inputs[frame][input] = kept;
            }
        }

        @Override
        public boolean needsEveryHop() {
            return false;
        }

        @Override
        public float speechProbability() {
            return Float.NaN;
        }

        @Override
        public void reset() {
            throw new IllegalStateException("a scene has no digital silence, so it has no second start");
        }
    }
}
