package bnmf.enhancer.bench.training;

import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Layer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs the network over a chunk of one sequence, and keeps every layer's values for {@link Backpropagation}. It goes a
 * block of frames at a time, so that a matrix is fetched once for many frames and their tables stay in the cache.
 */
final class Tape {
    static final int BLOCK = 12;

    final Weights weights;
    final List<Layer> layers;
    final List<Passage> passages;
    final int frames;
    final Tables values;

    /** The layers that are delays. */
    final int[] delays;

    private final Architecture architecture;
    private final float[] numbers;

    /** Creates a tape for a whole number of blocks. */
    Tape(Weights weights, int frames) {
        this.weights = weights;
        this.frames = frames;
        architecture = weights.architecture;
        layers = architecture.layers();
        passages = Passage.of(layers);
        values = new Tables(layers, frames);
        numbers = values.numbers;
        delays = IntStream.range(0, layers.size())
                .filter(index -> layers.get(index).operation() == Layer.Operation.DELAY)
                .toArray();
    }

    /** Returns what a sequence remembers at a cold start. */
    float[][] newMemory() {
        return Arrays.stream(delays)
                .mapToObj(delay -> new float[layers.get(delay).size()])
                .toArray(float[][]::new);
    }

    /** Computes all frames from their inputs, which the caller has set, and moves the sequence's memory on. */
    void forward(float[][] memory) {
        for (int n = 0; n < delays.length; n++) {
            System.arraycopy(memory[n], 0, numbers, values.at(delays[n], 0), memory[n].length);
        }
        for (int block = 0; block < frames; block += BLOCK) {
            for (Passage passage : passages) {
                run(passage, block);
            }
        }
        for (int n = 0; n < delays.length; n++) {
            System.arraycopy(numbers, values.at(delays[n], frames), memory[n], 0, memory[n].length);
        }
    }

    /** What a loop gets from outside does not wait for the frame before, so it is mapped for the whole block first. */
    private void run(Passage passage, int block) {
        for (int index = passage.first(); index <= passage.last(); index++) {
            Layer layer = layers.get(index);
            if (layer.operation() == Layer.Operation.DENSE) {
                for (int t = block; t < block + BLOCK; t++) {
                    System.arraycopy(
                            weights.values, architecture.biasesAt(index), numbers, values.at(index, t), layer.size());
                }
                map(index, passage, false, block, BLOCK);
            }
        }
        for (int t = block; t < block + BLOCK; t += passage.stride()) {
            for (int index = passage.first(); index <= passage.last(); index++) {
                finish(index, passage, t, passage.stride());
            }
        }
    }

    /** Adds the products of a layer's sources inside its passage, or of those outside. */
    private void map(int index, Passage passage, boolean inside, int frame, int count) {
        Layer layer = layers.get(index);
        for (int n = 0; n < layer.sources().size(); n++) {
            int source = layer.sources().get(n);
            if (passage.holds(source) == inside) {
                Gemm.addProduct(
                        new Gemm.Place(numbers, values.at(source, frame)),
                        weights.matrix(index, n),
                        new Gemm.Place(numbers, values.at(index, frame)),
                        count * layer.rows(),
                        architecture.inputs(index, n),
                        layer.channels());
            }
        }
    }

    private void finish(int index, Passage passage, int frame, int count) {
        Layer layer = layers.get(index);
        if (layer.isInput()) {
            return;
        }
        List<Integer> sources = layer.sources();
        int out = values.at(index, frame);
        int first = values.at(sources.get(0), frame);
        int last = values.at(sources.get(sources.size() - 1), frame);
        int size = count * layer.size();
        switch (layer.operation()) {
            case DENSE -> {
                map(index, passage, true, frame, count);
                addAddends(index, frame, count);
                Runs.activate(layer.activation(), numbers, out, size);
            }
            case WINDOW -> window(layer, first, out, count);
            case SUM -> Runs.sum(numbers, first, last, out, size);
            case PRODUCT -> Runs.product(numbers, first, last, out, size);
            case BLEND -> Runs.blend(numbers, first, values.at(sources.get(1), frame), last, out, size);
            case WEIGH -> weigh(layer, first, last, out, size);
            case DELAY, INPUT, HOP_INPUT -> {}
        }
    }

    private void addAddends(int index, int frame, int count) {
        for (int addend : layers.get(index).addends()) {
            int size = layers.get(addend).size();
            for (int t = frame; t < frame + count; t++) {
                for (int at = values.at(index, t); at < values.at(index, t + 1); at += size) {
                    Runs.add(numbers, values.at(addend, t), numbers, at, size);
                }
            }
        }
    }

    /** What lies beyond the ends of the source is never written, and so stays zero. */
    private void window(Layer layer, int source, int out, int count) {
        int sourceSize = layers.get(layer.sources().get(0)).size();
        int width = layer.channels();
        int stride = sourceSize / layer.rows();
        for (int t = 0, at = out; t < count; t++) {
            for (int row = 0; row < layer.rows(); row++, at += width) {
                int start = row * stride - (width - stride) / 2;
                int from = Math.max(0, start);
                int length = Math.min(sourceSize, start + width) - from;
                System.arraycopy(numbers, source + t * sourceSize + from, numbers, at + from - start, length);
            }
        }
    }

    private void weigh(Layer layer, int factors, int cues, int out, int rows) {
        int count = layers.get(layer.sources().get(0)).size() / layer.rows();
        int stride = layers.get(layer.sources().get(1)).size() / layer.rows();
        for (int row = 0; row < rows; row++) {
            numbers[out + row] = numbers[factors + row * count];
        }
        for (int cue = 1; cue < count; cue++) {
            for (int row = 0; row < rows; row++) {
                numbers[out + row] += numbers[factors + row * count + cue] * numbers[cues + row * stride + cue];
            }
        }
    }
}
