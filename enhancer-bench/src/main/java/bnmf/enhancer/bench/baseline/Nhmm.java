package bnmf.enhancer.bench.baseline;

import static bnmf.enhancer.stft.Spectra.BINS;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.level.NoiseFloor;
import bnmf.enhancer.method.level.PoissonScale;
import bnmf.enhancer.method.online.OnlineNoise;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The causal non-negative HMM of section IV, after Mysore and Smaragdis (2011), whose paper was not at hand. As derived
 * here, each speech state fits the frame with its own small dictionary and the noise's; the forward algorithm weighs the
 * states by their multinomial likelihoods; and the gain is the weighted speech over the weighted total. A frame counts
 * as a fixed number of draws, and its energy is not modelled.
 */
public final class Nhmm implements SpectralGain {
    private final Kernels kernels;
    private final KlFit[] fits;
    private final float[][] transitions;
    private final Function<float[], Basis> noise;
    private final Tuning tuning;
    private double[] posterior;

    /** The speech states: their dictionaries end to end, and a row of transition probabilities for each. */
    public record States(SourceModel dictionaries, SourceModel transitions) {}

    /** The iterations for a frame, and the draws that it counts as. */
    public record Tuning(int iterations, double draws) {}

    private Nhmm(Kernels kernels, States states, Basis first, Function<float[], Basis> noise, Tuning tuning) {
        this.kernels = kernels;
        this.noise = noise;
        this.tuning = tuning;
        fits = new KlFit[states.transitions().vectors()];
        int vectors = states.dictionaries().vectors() / fits.length;
        Arrays.setAll(
                fits,
                q -> new KlFit(
                        Dictionaries.basis(kernels, states.dictionaries()::basisMean, q * vectors, vectors), first));
        transitions = IntStream.range(0, fits.length)
                .mapToObj(states.transitions()::basisMean)
                .toArray(float[][]::new);
        posterior = new double[fits.length];
        Arrays.fill(posterior, 1.0 / fits.length);
    }

    /** Returns the Oracle NHMM, which is given the noise's dictionary. */
    public static Nhmm oracle(Kernels kernels, States states, SourceModel noise, Tuning tuning) {
        Basis fixed = Basis.of(kernels, noise, BINS);
        return new Nhmm(kernels, states, fixed, frame -> fixed, tuning);
    }

    /** Returns the Online NHMM. Its noise dictionary comes from the learner of Online BNMF, with these settings. */
    public static Nhmm online(Kernels kernels, States states, Settings settings, Tuning tuning) {
        OnlineNoise learner =
                new OnlineNoise(kernels, settings, Basis.of(kernels, settings.speechModel(), BINS), Runnable::run);
        NoiseFloor floor = new NoiseFloor(settings);
        PoissonScale scale = new PoissonScale(settings, BINS);
        Function<float[], Basis> learned = frame -> {
            floor.update(frame);
            learner.observe(frame, floor.spectrum(), scale.next(frame, floor.spectrum()));
            return learner.basis();
        };
        return new Nhmm(kernels, states, learner.basis(), learned, tuning);
    }

    @Override
    public void next(float[] magnitudes, float[] gains) {
        Basis noiseBasis = noise.apply(magnitudes);
        double[] logs = new double[fits.length];
        for (int q = 0; q < fits.length; q++) {
            fits[q].setBasis(1, noiseBasis);
            fits[q].fit(magnitudes, tuning.iterations());
            double predicted = 0;
            for (int from = 0; from < fits.length; from++) {
                predicted += posterior[from] * transitions[from][q];
            }
            logs[q] = Math.log(predicted) + tuning.draws() * fits[q].logLikelihood(kernels, magnitudes);
        }
        double best = Arrays.stream(logs).max().orElseThrow();
        double mass = Arrays.stream(logs).map(log -> Math.exp(log - best)).sum();
        posterior = Arrays.stream(logs).map(log -> Math.exp(log - best) / mass).toArray();
        float[] speech = Spectra.create();
        float[] total = Spectra.create();
        for (int q = 0; q < fits.length; q++) {
            if (posterior[q] > 1e-6) {
                Waves.add(speech, fits[q].part(0), 0, posterior[q]);
                Waves.add(total, fits[q].sum(), 0, posterior[q]);
            }
        }
        for (int k = 0; k < BINS; k++) {
            gains[k] = speech[k] / total[k];
        }
    }
}
