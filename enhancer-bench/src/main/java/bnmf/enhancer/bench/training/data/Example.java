package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Inputs;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One scene as a network meets it: features from the product's own code, and the truth, frame by frame. With low latency
 * each frame pairs a step of the engine with one of its four hops, drawn at random.
 */
public final class Example {
    /** The frames that training looks back over: 1.5 s. An example has a whole number of such chunks. */
    public static final int CHUNK = 96;

    /** Features are kept in 16 bits. */
    private static final float UNIT = Short.MAX_VALUE / (Inputs.BOUND + 1);

    private final List<Layer> layers;
    private final FrameLayout layout;
    private final int[] phases;

    /** By frame and layer, the values of those layers that are inputs. */
    private final short[][][] inputs;

    private final Target[] targets;

    /** Creates an example of so many frames, which a {@link Task} then fills. */
    Example(Architecture architecture, FrameLayout layout, int frames, Dice dice) {
        this.layout = layout;
        layers = architecture.layers();
        inputs = new short[frames][layers.size()][];
        targets = new Target[frames];
        phases = new int[frames];
        Arrays.setAll(phases, t -> dice.below(layout.hopsPerStep()));
    }

    public int chunks() {
        return targets.length / CHUNK;
    }

    /** Copies a chunk's inputs into one array. Each layer has its frames end to end, from the place that is given for it. */
    public void copyInputs(int chunk, float[] tables, IntUnaryOperator start) {
        for (int layer = 0; layer < layers.size(); layer++) {
            for (int t = 0; t < CHUNK && layers.get(layer).isInput(); t++) {
                short[] values = inputs[chunk * CHUNK + t][layer];
                int at = start.applyAsInt(layer) + t * values.length;
                for (int j = 0; j < values.length; j++) {
                    tables[at + j] = values[j] * (1 / UNIT);
                }
            }
        }
    }

    /** Returns the truth of one chunk. */
    public Chunk truth(int chunk) {
        int first = chunk * CHUNK;
        Target[] before = new Target[Chunk.HISTORY];
        Arrays.setAll(before, t -> chunk == 0 ? Target.SILENCE : targets[first - before.length + t]);
        return new Chunk(before, Arrays.copyOfRange(targets, first, first + CHUNK), layout);
    }

    Target target(int frame) {
        return targets[frame];
    }

    /** Returns room for the inputs of one frame, by layer. */
    float[][] newTables() {
        return layers.stream()
                .map(layer -> new float[layer.isInput() ? Kernels.padded(layer.size()) : 0])
                .toArray(float[][]::new);
    }

    /** Says whether the hop of this number is a step, or the hop that goes with one. */
    boolean wants(int hop) {
        int frame = hop / layout.hopsPerStep();
        int phase = hop % layout.hopsPerStep();
        return frame < phases.length && (phase == 0 || phase == phases[frame]);
    }

    /** Keeps the inputs that a hop has renewed. */
    void keep(int frame, boolean isStep, float[][] tables) {
        for (int index = 0; index < tables.length; index++) {
            Layer layer = layers.get(index);
            if (layer.operation() == Layer.Operation.HOP_INPUT || (layer.isInput() && isStep)) {
                short[] kept = new short[layer.size()];
                for (int j = 0; j < kept.length; j++) {
                    kept[j] = (short) (tables[index][j] * UNIT);
                }
                inputs[frame][index] = kept;
            }
        }
    }

    /**
     * The truth comes from the usual window, centred on the samples that the frame's gains apply to. With low latency it
     * reaches into the future, so the network learns to anticipate.
     */
    void reveal(float[] noisySignal, float[] wantedSignal) {
        FrameLayout centred = new FrameLayout(layout.sampleRate());
        Stft noisy = new Stft(centred, Stft.SQUARE_ROOT_HANN);
        Stft wanted = new Stft(centred, Stft.SQUARE_ROOT_HANN);
        float[] frame = new float[layout.frameSize()];
        // The causal filter acts on the newest hop, half a crossfade late.
        int lead = layout.overlaps() ? -(layout.hop() - layout.crossfade()) / 2 : layout.crossfade() / 2;
        for (int t = 0; t < targets.length; t++) {
            int end = (t + 1) * layout.step() + phases[t] * layout.hop() + lead;
            targets[t] = Target.of(
                    noisy.transform(cut(noisySignal, end, frame)), wanted.transform(cut(wantedSignal, end, frame)));
        }
    }

    /** Fills a frame with the samples before one, and returns it. */
    static float[] cut(float[] signal, int end, float[] frame) {
        int count = Math.min(end, frame.length);
        Arrays.fill(frame, 0, frame.length - count, 0f);
        System.arraycopy(signal, end - count, frame, frame.length - count, count);
        return frame;
    }
}
