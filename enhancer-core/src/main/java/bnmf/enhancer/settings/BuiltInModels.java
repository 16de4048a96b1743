package bnmf.enhancer.settings;

import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.network.BuiltInFile;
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
        return BuiltInFile.read(name + ".bnmf", ModelFile::read);
    }

    private static final class Refiner {
        static final RefinerModel MODEL = BuiltInFile.read("refiner.bnmf", ModelFile::readRefiner);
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
