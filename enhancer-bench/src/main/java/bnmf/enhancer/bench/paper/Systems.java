package bnmf.enhancer.bench.paper;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.bench.baseline.DecisionDirected;
import bnmf.enhancer.bench.baseline.MaximumLikelihood;
import bnmf.enhancer.bench.baseline.Nhmm;
import bnmf.enhancer.bench.baseline.SpectralGain;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every system that the paper compares, and the product's defaults. Each is first tuned on training audio: for the BNMF systems, only the Poisson scale and the lift of the noise prior, which the paper leaves open. */
final class Systems {
    static final String ORACLE = "Oracle BNMF";
    static final String HMM = "BNMF-HMM";
    static final String GENERAL = "General-model BNMF";
    static final String ONLINE = "Online BNMF";
    static final String ML = "Oracle ML";
    static final String NHMM = "Oracle NHMM";
    static final String ONLINE_NHMM = "Online NHMM";
    static final String GEN_GAMMA = "STSA-GenGamma";
    static final String WIENER = "Wiener";
    static final String DEFAULTS = "Product defaults";

    static final List<String> SUPERVISED = List.of(ORACLE, HMM, GENERAL, NHMM, ML, GEN_GAMMA, DEFAULTS);
    static final List<String> UNSUPERVISED = List.of(ONLINE, HMM, ONLINE_NHMM, GEN_GAMMA, WIENER, DEFAULTS);

    /** Each candidate setting of each system, with its SI-SDR on the training audio. */
    final Table tuning = new Table("system", "setting", "SI-SDR", "chosen");

    private final Material material;
    private final Models models;
    private final Settings paper;
    private final Counts trainedCounts;
    private final Counts onlineCounts;
    private final Map<String, Enhancement> byName = new HashMap<>();

    /** Enhances a recording. Only an oracle looks at the name of the noise. */
    interface Enhancement {
        float[] apply(String noise, float[] noisy);
    }

    Systems(Kernels kernels, Material material, Models models, Settings paperSettings) {
        this.material = material;
        this.models = models;
        paper = paperSettings.toBuilder().speechModel(models.get("speech")).build();
        trainedCounts = tuneCounts(ORACLE, noise -> untuned(Method.SUPERVISED, List.of(noise)));
        onlineCounts = tuneCounts(ONLINE, noise -> untuned(Method.ONLINE, List.of()));
        addEngine(ORACLE, noise -> bnmf(Method.SUPERVISED, List.of(noise)));
        addEngine(GENERAL, noise -> bnmf(Method.SUPERVISED, List.of("general")));
        addEngine(HMM, noise -> bnmf(Method.HMM, Material.KNOWN));
        addEngine(ONLINE, noise -> bnmf(Method.ONLINE, List.of()));
        addEngine(DEFAULTS, noise -> Settings.defaults());
        List<Smoothing> smoothings = Stream.of(0.9, 0.95, 0.98)
                .flatMap(memory -> Stream.of(0.8, 0.9, 0.96).map(noise -> new Smoothing(memory, noise)))
                .toList();
        tune(WIENER, smoothings, (s, noise) -> DecisionDirected.wiener(s.memory(), s.noise()));
        tune(GEN_GAMMA, smoothings, (s, noise) -> DecisionDirected.genGamma(s.memory(), s.noise()));
        tune(
                ML,
                List.of(1, 2, 5, 15, 50),
                (iterations, noise) ->
                        new MaximumLikelihood(kernels, models.get("ml-speech"), models.get("ml-" + noise), iterations));
        List<Nhmm.Tuning> tunings = Stream.of(1, 2, 5)
                .flatMap(iterations -> Stream.of(20, 200).map(draws -> new Nhmm.Tuning(iterations, draws)))
                .toList();
        tune(NHMM, tunings, (t, noise) -> Nhmm.oracle(kernels, models.speechStates(), models.get("nhmm-" + noise), t));
        tune(ONLINE_NHMM, tunings, (t, noise) -> Nhmm.online(kernels, models.speechStates(), paper, t));
    }

    private record Counts(double scale, double lift) {}

    private record Smoothing(double memory, double noise) {}

    Enhancement get(String name) {
        return Objects.requireNonNull(byName.get(name));
    }

    /** Returns the paper's settings for a method, with these noise models. */
    Settings bnmf(Method method, List<String> noises) {
        return withCounts(untuned(method, noises), method == Method.ONLINE ? onlineCounts : trainedCounts);
    }

    /** Changes the scale of inference alone. The learner's buffer keeps its own, as in the first author's program. */
    private Settings withCounts(Settings.Builder builder, Counts counts) {
        double learnerCounts = paper.get(Parameter.LEARNER_COUNT_SCALE) * paper.get(Parameter.SCALE_COUNTS);
        return builder.set(Parameter.SCALE_COUNTS, counts.scale())
                .set(Parameter.LEARNER_COUNT_SCALE, learnerCounts / counts.scale())
                .set(Parameter.TRAINED_LIFT, counts.lift())
                .set(Parameter.ONLINE_LIFT, counts.lift())
                .build();
    }

    private Settings.Builder untuned(Method method, List<String> noises) {
        return paper.toBuilder()
                .method(method)
                .noiseModels(noises.stream().map(models::get).toList());
    }

    private void addEngine(String name, Function<String, Settings> settings) {
        byName.put(name, engine(settings));
    }

    private static Enhancement engine(Function<String, Settings> settings) {
        return (noise, noisy) ->
                Enhancer.create(settings.apply(noise), Spectra.SAMPLE_RATE, 1).enhance(noisy);
    }

    private Counts tuneCounts(String name, Function<String, Settings.Builder> settings) {
        List<Counts> candidates = Stream.of(1.0, 0.3, 0.1, 0.03)
                .map(share -> Math.round(100 * share * paper.get(Parameter.SCALE_COUNTS)) / 100.0)
                .flatMap(scale -> Stream.of(0.0, 0.02, 0.05).map(lift -> new Counts(scale, lift)))
                .toList();
        return best(name, candidates, counts -> engine(noise -> withCounts(settings.apply(noise), counts)));
    }

    private <T> void tune(String name, List<T> candidates, BiFunction<T, String, SpectralGain> system) {
        Function<T, Enhancement> with =
                candidate -> (noise, noisy) -> system.apply(candidate, noise).enhance(noisy);
        byName.put(name, with.apply(best(name, candidates, with)));
    }

    private <T> T best(String name, List<T> candidates, Function<T, Enhancement> system) {
        List<Double> scores = AllCores.map(
                candidates,
                candidate -> Material.KNOWN.stream().collect(Collectors.averagingDouble(noise -> {
                    Material.Mix mix = material.development(noise);
                    return Levels.siSdr(mix.clean(), system.apply(candidate).apply(noise, mix.noisy()));
                })));
        int best = scores.indexOf(Collections.max(scores));
        for (int n = 0; n < candidates.size(); n++) {
            String setting = candidates.get(n) instanceof Integer iterations
                    ? "iterations=" + iterations
                    : candidates.get(n).toString();
            tuning.add(name, setting.replaceAll(".*\\[|]", ""), scores.get(n), n == best ? "yes" : "");
        }
        return candidates.get(best);
    }
}
