package bnmf.enhancer.engine;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Activations;
import bnmf.enhancer.method.MeanSpectrum;
import bnmf.enhancer.method.hmm.BnmfHmm;
import bnmf.enhancer.method.memory.NoiseMemory;
import bnmf.enhancer.method.memory.Repertoire;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A copy of what an engine has learned: the online state's noise, and those that it remembers. Filling it allocates only
 * when their sizes have changed. This class also gives such a copy back to an engine.
 */
public final class LearnedNoise {
    private static final float SMALLEST = 1e-11f;

    /** The basis counts as well known, and the activations as steady as the online state's are by default. */
    private static final float SHAPE = 100;

    private float[][] basis = new float[0][];
    private float[] activations = new float[0];
    private float[][] remembered = new float[0][];
    private float[] familiarities = new float[0];

    /** The noise that was sounding in an earlier run, until an engine has learned one. */
    private Optional<Room.Noise> earlier = Optional.empty();

    /** Returns a noise's model as a room has the noise that is sounding. */
    public static Room.Noise sounding(SourceModel model) {
        return new Room.Noise(Arrays.copyOf(MeanSpectrum.of(model), Spectra.BINS), 0);
    }

    /** Gives an engine a room: the noise that was sounding, so that the first word is not taken for it, and those that may return. */
    public static void restore(Room room, Engine engine) {
        for (Room.Noise noise : room.noises()) {
            if (noise.familiarity() == 0) {
                engine.model().observation().resume(Arrays.copyOf(noise.magnitudes(), Spectra.PADDED_BINS));
            }
        }
        NoiseMemory memory = engine.model().memory();
        if (memory != null) {
            memory.restore(room);
        }
    }

    /** Returns the noise as a model whose mean activations give its level, unless nothing was learned yet. */
    public Optional<SourceModel> toModel(String name) {
        if (activations.length == 0) {
            return Optional.empty();
        }
        float[][] shapes = new float[basis.length][Spectra.BINS];
        for (float[] shape : shapes) {
            Arrays.fill(shape, SHAPE);
        }
        return Optional.of(new SourceModel(Kind.NOISE, name, Spectra.SAMPLE_RATE, basis, shapes, activations, SHAPE));
    }

    /** Returns the online state's noise and the remembered ones, as far as there are any. */
    public Room toRoom() {
        List<Room.Noise> noises = new ArrayList<>();
        Optional<Room.Noise> sounding = toModel(BnmfHmm.LEARNED_NOISE).map(LearnedNoise::sounding);
        (sounding.isPresent() ? sounding : earlier).ifPresent(noises::add);
        for (int place = 0; place < remembered.length; place++) {
            if (familiarities[place] > 0) {
                noises.add(new Room.Noise(remembered[place], familiarities[place]));
            }
        }
        return new Room(noises);
    }

    /** Holds a room's noises until an engine has some to replace them with. */
    public void copyFrom(Room room) {
        List<Room.Noise> noises = room.noises();
        earlier = noises.stream().filter(noise -> noise.familiarity() == 0).findAny();
        remembered = noises.stream().map(Room.Noise::magnitudes).toArray(float[][]::new);
        familiarities = new float[noises.size()];
        for (int place = 0; place < familiarities.length; place++) {
            familiarities[place] = noises.get(place).familiarity();
        }
    }

    /** Copies what an engine has learned. What its method does not learn stays as it is here. */
    public void copyFrom(Engine engine) {
        Activations noise = engine.model().learnedNoise();
        if (noise != null) {
            copyFrom(noise);
        }
        NoiseMemory memory = engine.model().memory();
        if (memory != null) {
            copyFrom(memory.repertoire());
        }
    }

    private void copyFrom(Repertoire repertoire) {
        if (familiarities.length != repertoire.places()) {
            remembered = new float[repertoire.places()][Spectra.BINS];
            familiarities = new float[repertoire.places()];
        }
        for (int place = 0; place < familiarities.length; place++) {
            System.arraycopy(repertoire.spectrum(place), 0, remembered[place], 0, Spectra.BINS);
            familiarities[place] = repertoire.familiarity(place);
        }
    }

    private void copyFrom(Activations noise) {
        if (activations.length != noise.vectors()) {
            basis = new float[noise.vectors()][Spectra.BINS];
            activations = new float[noise.vectors()];
        }
        for (int i = 0; i < activations.length; i++) {
            float[] vector = noise.basis().mean(i);
            float total = Sums.total(vector) + SMALLEST;
            for (int k = 0; k < Spectra.BINS; k++) {
                basis[i][k] = vector[k] / total + SMALLEST;
            }
            activations[i] = noise.priorMean()[i] * total + SMALLEST;
        }
    }
}
