package bnmf.enhancer.bench.paper;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.bench.metric.BssEval;
import bnmf.enhancer.bench.report.Plot;
import bnmf.enhancer.bench.report.Report;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's figures that run over time. */
final class Timelines {
    private static final int WINDOW = Waves.samples(5);

    private Timelines() {}

    /** Adds the classifier's smoothed probabilities in each known noise at 0 dB. */
    static void classifier(Report report, Material material, Settings settings) {
        Table table = new Table(Stream.concat(Stream.of("noise", "seconds"), Material.KNOWN.stream())
                .toList());
        Table shares = new Table("noise", "share of frames named rightly");
        List<List<float[]>> runs = AllCores.map(
                Material.KNOWN,
                noise -> probabilities(settings, material.known(noise, 0).noisy()));
        for (int truth = 0; truth < runs.size(); truth++) {
            String noise = Material.KNOWN.get(truth);
            Plot plot = new Plot("In " + noise + " noise", "seconds", "probability");
            double right = 0;
            for (int t = 0; t < runs.get(truth).size(); t++) {
                float[] frame = runs.get(truth).get(t);
                double seconds = (t + 1.0) * Spectra.HOP / Spectra.SAMPLE_RATE;
                List<Float> row = IntStream.range(0, frame.length)
                        .mapToObj(type -> frame[type])
                        .toList();
                table.add(noise, seconds, row);
                IntStream.range(0, frame.length)
                        .forEach(type -> plot.add(Material.KNOWN.get(type), seconds, frame[type]));
                right += row.indexOf(Collections.max(row)) == truth ? 1 : 0;
            }
            shares.add(noise, right / runs.get(truth).size());
            report.show("classifier-" + noise, plot.png());
        }
        report.show("classifier-accuracy", shares);
        report.save("classifier", table);
    }

    /** Adds the SDR of some outputs in windows of 5 s. */
    static void windows(Report report, Material.Mix mix, Map<String, float[]> outputs) {
        List<String> systems = List.of(Systems.ONLINE, Systems.HMM, Systems.DEFAULTS);
        Table table = new Table(
                Stream.concat(Stream.of("start", "noise"), systems.stream()).toList());
        Plot plot = new Plot("SDR in 5 s windows", "seconds: " + String.join(", ", Material.ALL), "dB");
        for (int start = 0; start + WINDOW <= mix.clean().length; start += WINDOW) {
            int from = start;
            UnaryOperator<float[]> cut = signal -> Arrays.copyOfRange(signal, from, from + WINDOW);
            float[] clean = cut.apply(mix.clean());
            BssEval bss = new BssEval(clean, Waves.add(cut.apply(mix.noisy()), clean, 0, -1));
            List<Double> sdrs = systems.stream()
                    .map(outputs::get)
                    .map(cut)
                    .map(part -> bss.of(part).sdr())
                    .toList();
            table.add(from / Waves.RATE, Material.ALL.get(from / (mix.clean().length / Material.ALL.size())), sdrs);
            IntStream.range(0, sdrs.size())
                    .forEach(n -> plot.add(systems.get(n), (from + WINDOW / 2.0) / Waves.RATE, sdrs.get(n)));
        }
        report.show("windows", plot.png());
        report.save("windows", table);
    }

    private static List<float[]> probabilities(Settings settings, float[] noisy) {
        Enhancer enhancer = Enhancer.create(settings, Spectra.SAMPLE_RATE, 1);
        List<float[]> frames = new ArrayList<>();
        for (int from = 0; from + Spectra.HOP <= noisy.length; from += Spectra.HOP) {
            enhancer.process(Arrays.copyOfRange(noisy, from, from + Spectra.HOP));
            frames.add(enhancer.noiseProbabilities());
        }
        return frames;
    }
}
