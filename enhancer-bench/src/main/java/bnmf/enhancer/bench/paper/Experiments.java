package bnmf.enhancer.bench.paper;

import bnmf.enhancer.bench.metric.Scorer;
import bnmf.enhancer.bench.report.Report;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Section IV of the paper, from training to the report. */
public final class Experiments {
    private Experiments() {}

    /** Writes the report into a folder, and returns the table of claims. */
    public static Table run(
            Kernels kernels, Material material, Extent extent, Settings paper, Scorer scorer, Path folder) {
        Report report = new Report(folder, "Bayesian NMF: the paper's experiments");
        // A PESQ command that fails should do so before the long work.
        Material.Mix trial = material.development(Material.KNOWN.get(0));
        Objects.requireNonNull(scorer.against(trial.clean(), trial.noisy()).apply(trial.noisy()));
        Systems systems =
                new Systems(kernels, material, new Models(kernels, material, extent, folder.resolve("models")), paper);
        Comparison supervised = new Comparison(scorer, Systems.SUPERVISED);
        Comparison unsupervised = new Comparison(scorer, Systems.UNSUPERVISED);
        List<Supplier<Map<String, float[]>>> jobs = new ArrayList<>();
        extent.snrs()
                .forEach(snr -> jobs.add(() -> unsupervised.run(systems, material.joined(snr), Material.ALL, snr)));
        extent.snrs()
                .forEach(snr -> Material.KNOWN.forEach(noise -> jobs.add(
                        () -> supervised.run(systems, material.known(noise, snr), List.of(noise, noise), snr))));
        Map<String, float[]> joinedAtZero = runAll(jobs).get(extent.snrs().indexOf(0));
        Toy toy =
                new Toy(kernels, systems.bnmf(Method.ONLINE, List.of()), material.testSpeech(Toy.FRAMES * Spectra.HOP));

        Table claims = new Claims(supervised, unsupervised, toy).table();
        report.section("Claims", "Systems are compared by their mean gain in SDR over all noises and SNRs.");
        report.show("claims", claims);
        report.section("Supervised", "Factory, babble and city traffic. Gains are over the noisy input.");
        supervised.report(report, "supervised", Material.KNOWN, extent.snrs());
        report.section("The classifier", "BNMF-HMM at 0 dB.");
        Timelines.classifier(report, material, systems.bnmf(Method.HMM, Material.KNOWN));
        report.section("Unsupervised", "Six noises end to end. BNMF-HMM has models of the first three.");
        unsupervised.report(report, "unsupervised", Material.ALL, extent.snrs());
        Timelines.windows(report, material.joined(0), joinedAtZero);
        report.section("Run time", "CPU seconds for each second of audio in the unsupervised experiment.");
        Table times = new Table("system", "CPU seconds a second");
        double seconds = extent.seconds() * Material.ALL.size() * extent.snrs().size();
        Systems.UNSUPERVISED.forEach(system -> times.add(system, unsupervised.cpuSeconds(system) / seconds));
        report.show("run-time", times);
        report.section("The toy example", "Speech in two harmonics that change pitch halfway, at 0 dB.");
        report.show("toy", toy.picture());
        report.section("Tuning", "On training speech in training noise at 2.5 dB.");
        report.show("tuning", systems.tuning);
        Terminal.say("the report is " + report.finish());
        return claims;
    }

    private static <T> List<T> runAll(List<Supplier<T>> jobs) {
        try (Progress progress = new Progress("Enhancing", jobs.size())) {
            return AllCores.map(jobs, job -> {
                T result = job.get();
                progress.advance();
                return result;
            });
        }
    }
}
