package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.refine.Features;
import bnmf.enhancer.refine.Refiner;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Stft;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import java.util.List;

/**
 * One scene as the network meets it: features from the product's own engine, and the truth, frame by frame. With low
 * latency each frame pairs a step of the engine with one of its four hops, drawn at random.
 */
public final class Example {
    /** The frames that training looks back over: 1.5 s. An example has a whole number of such chunks. */
    public static final int CHUNK = 96;

    private static final List<Integer> CHUNKS = List.of(2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 12);

    /** A near talker must speak before a pause can tell anything, so those scenes are longer. */
    private static final List<Integer> NEAREST_CHUNKS = List.of(4, 5, 6, 7, 8, 14);

    private static final double NEAREST_SHARE = 0.15;
    private static final double LOW_SHARE = 0.18;
    private static final double LOWEST_SHARE = 0.14;

    /** Features are kept in 16 bits. */
    private static final float UNIT = Short.MAX_VALUE / (Features.BOUND + 1);

    /** By frame and layer, the values of those layers that are inputs. */
    private final short[][][] inputs;

    private final Target[] targets;

    /** Mixes a scene and listens to it. The same seed gives the same example. */
    public Example(Kernels kernels, Architecture architecture, Corpus corpus, long seed) {
        Dice dice = new Dice(seed);
        Voices voices = dice.chance(NEAREST_SHARE) ? Voices.NEAREST : Voices.ALL;
        targets = new Target[dice.pick(voices == Voices.ALL ? CHUNKS : NEAREST_CHUNKS) * CHUNK];
        inputs = new short[targets.length][architecture.layers().size()][];
        Scene scene = Scene.mix(corpus, dice, targets.length + 2, voices);
        double draw = dice.between(0, 1);
        Latency latency =
                draw < LOW_SHARE ? Latency.LOW : draw < LOW_SHARE + LOWEST_SHARE ? Latency.LOWEST : Latency.NORMAL;
        FrameLayout layout = new FrameLayout(scene.rate(), latency.millis());
        int[] phases = new int[targets.length];
        Arrays.setAll(phases, t -> dice.below(layout.hopsPerStep()));
        reveal(layout, phases, scene);
        Settings settings = Settings.builder()
                .latency(latency)
                .voices(voices)
                .classify(false)
                .build();
        Engine engine = new Engine(
                kernels,
                settings,
                scene.rate(),
                1,
                Runnable::run,
                frame -> new Recorder(new Features(kernels, frame, architecture), architecture.layers(), dice));
        listen(engine, phases, scene.heard());
    }

    public int chunks() {
        return targets.length / CHUNK;
    }

    /** Copies a frame's inputs to one sequence's place in the tables of all layers. */
    public void copy(int frame, float[][] tables, int sequence) {
        for (int layer = 0; layer < tables.length; layer++) {
            short[] values = inputs[frame][layer];
            for (int j = 0; values != null && j < values.length; j++) {
                tables[layer][sequence * values.length + j] = values[j] * (1 / UNIT);
            }
        }
    }

    /** Returns the truth of one chunk. */
    public Target[] targets(int chunk) {
        return Arrays.copyOfRange(targets, chunk * CHUNK, (chunk + 1) * CHUNK);
    }

    /** Runs the engine's chain as far as the refiner, on each step and on the hop that goes with it. */
    private static void listen(Engine engine, int[] phases, float[] heard) {
        FrameLayout layout = engine.layout();
        float[][] frame = new float[1][layout.frameSize()];
        for (int hop = 0; hop < phases.length * layout.hopsPerStep(); hop++) {
            int phase = hop % layout.hopsPerStep();
            if (phase == 0 || phase == phases[hop / layout.hopsPerStep()]) {
                cut(heard, (hop + 1) * layout.hop(), frame[0]);
                engine.estimate(frame);
            } else {
                engine.frame().advance(true);
            }
        }
    }

    /**
     * The truth comes from the usual window, centred on the samples that the frame's gains apply to. With low latency it
     * reaches into the future, so the network learns to anticipate.
     */
    private void reveal(FrameLayout layout, int[] phases, Scene scene) {
        FrameLayout centred = new FrameLayout(layout.sampleRate());
        Stft noisy = new Stft(centred, Stft.SQUARE_ROOT_HANN);
        Stft wanted = new Stft(centred, Stft.SQUARE_ROOT_HANN);
        float[] frame = new float[layout.frameSize()];
        // The causal filter acts on the newest hop, half a crossfade late.
        int lead = layout.looksAhead() ? -(layout.hop() - layout.crossfade()) / 2 : layout.crossfade() / 2;
        for (int t = 0; t < targets.length; t++) {
            int end = (t + 1) * layout.step() + phases[t] * layout.hop() + lead;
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

    /**
     * Stands where the refiner does, and keeps what that would be told. The features that listen to the refiner's own output
     * hear the truth in its place, with errors such as a network makes.
     */
    private final class Recorder implements Refiner {
        private final Features features;
        private final List<Layer> layers;
        private final float[][] tables;
        private final float[] gains = new float[Subbands.COUNT];
        private final float leak;
        private final float error;
        private int step = -1;

        Recorder(Features features, List<Layer> layers, Dice dice) {
            this.features = features;
            this.layers = layers;
            tables = layers.stream()
                    .map(layer -> new float[layer.isInput() ? Kernels.padded(layer.size()) : 0])
                    .toArray(float[][]::new);
            leak = (float) dice.gain(-40, -15);
            error = (float) dice.gain(-3, 1.5);
        }

        @Override
        public void refine(Frame frame) {
            features.update();
            features.layOut(tables);
            step += frame.phase() == 0 ? 1 : 0;
            for (int index = 0; index < tables.length; index++) {
                Layer layer = layers.get(index);
                if (layer.operation() == Layer.Operation.HOP_INPUT || (layer.isInput() && frame.phase() == 0)) {
                    inputs[step][index] = narrowed(tables[index], layer.size());
                }
            }
            if (frame.nearestOnly) {
                pretend(targets[step], frame);
                features.learn();
            }
        }

        @Override
        public void reset() {
            throw new IllegalStateException("a scene has no digital silence, so it has no second start");
        }

        private void pretend(Target truth, Frame frame) {
            for (int b = 0; b < gains.length; b++) {
                gains[b] = error
                        * Math.min(1, leak + (float) Math.sqrt(truth.wanted()[b] / (truth.noisy()[b] + Spectra.TINY)));
            }
            Subbands.spread(gains, frame.gains.bins(), frame.gains.top());
            frame.speechProbability = (float) truth.speechProbability();
        }

        private static short[] narrowed(float[] values, int size) {
            short[] kept = new short[size];
            for (int j = 0; j < size; j++) {
                kept[j] = (short) (values[j] * UNIT);
            }
            return kept;
        }
    }
}
