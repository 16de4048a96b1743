package bnmf.enhancer.bench.training;

import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Architecture.Input;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Shape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Gives a refiner that was trained without the timing features and the last hidden layer weights of zero for them. */
final class Widening {
    private static final int FILE_HEADER = 24;

    private Widening() {}

    /** Takes the file to read and the file to write. */
    public static void main(String[] files) throws IOException {
        ShortBuffer old = ByteBuffer.wrap(Files.readAllBytes(Path.of(files[0])))
                .position(FILE_HEADER)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        short[] header = new short[Shape.HEADER];
        old.get(header);
        Architecture architecture = new Architecture(Shape.of(header).orElseThrow());
        short[] values = Arrays.copyOf(header, Shape.HEADER + architecture.weights());
        List<Layer> layers = architecture.layers();
        for (Layer layer : layers) {
            if (layer.operation() == Layer.Operation.DENSE && layers.indexOf(layer) != layers.size() - 4) {
                old.get(values, Shape.HEADER + layer.weightsAt(), layer.size());
                for (int source = 0; source < layer.sources().size(); source++) {
                    int features = featuresOf(layers.get(layer.sources().get(source)));
                    int at = Shape.HEADER + architecture.matrixAt(layer, source);
                    for (int row = 0; row < architecture.inputs(layer, source); row++) {
                        if (row % features != 4 && row % features != 5) {
                            old.get(values, at + row * layer.channels(), layer.channels());
                        }
                    }
                }
            }
        }
        Files.write(Path.of(files[1]), ModelFile.toBytes(new RefinerModel(values)));
    }

    /** Returns the features of a band if the layer is a window on them, and else one. */
    private static int featuresOf(Layer layer) {
        int source =
                layer.operation() == Layer.Operation.WINDOW ? layer.sources().get(0) : -1;
        if (source == Input.STEP.ordinal()) {
            return Architecture.STEP_FEATURES;
        }
        return source == Input.HOP.ordinal() ? Architecture.HOP_FEATURES : 1;
    }
}
