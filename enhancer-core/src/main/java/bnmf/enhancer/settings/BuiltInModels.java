package bnmf.enhancer.settings;

import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The models in the jar, each read once, when first asked for. */
final class BuiltInModels {
    private BuiltInModels() {}

    /** Returns the speaker-independent speech model. */
    static SourceModel speech() {
        return Speech.MODEL;
    }

    /** Returns the everyday noise types. */
    static List<SourceModel> noises() {
        return Noises.MODELS;
    }

    static SourceModel alarms() {
        return Alarms.MODEL;
    }

    /** Returns the refiner. */
    static RefinerModel refiner() {
        return Refiner.MODEL;
    }

    private static SourceModel load(String name) {
        return load(name, ModelFile::read);
    }

    private static <T> T load(String name, Reader<T> reader) {
        try (InputStream in = ModelFile.class.getResourceAsStream("/bnmf/enhancer/model/" + name + ".bnmf")) {
            if (in == null) {
                throw new IllegalStateException("the jar lacks the built-in model " + name);
            }
            return reader.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    private static final class Refiner {
        static final RefinerModel MODEL = load("refiner", ModelFile::readRefiner);
    }

    private static final class Alarms {
        static final SourceModel MODEL = load("alarms");
    }

    private static final class Speech {
        static final SourceModel MODEL = load("speech");
    }

    private static final class Noises {
        static final List<SourceModel> MODELS =
                List.of(load("babble"), load("traffic"), load("machines"), load("water"), load("wind"));
    }
}
