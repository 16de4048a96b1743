package bnmf.enhancer.bench.speed;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Drones;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.SlidingFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** The cost of 16 ms in a warm engine: by stage, in each form, and for the kinds of input that could make it slow. */
public final class WarmEngine {
    private static final int SECONDS = 30;
    private static final int PASSES = 6;

    private WarmEngine() {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Trial(String name, Form form, Latency latency, float[] input) {}

    /** Returns the microseconds of each stage in the fastest pass over each input. */
    public static Table run(Kernels kernels, Recording audio) {
        List<Trial> trials = trials(audio);
        Map<String, List<Double>> best = new LinkedHashMap<>();
        for (int pass = 0; pass < PASSES; pass++) {
            trials.forEach(trial ->
                    best.merge(trial.name, time(kernels, trial), (one, other) -> sum(one) < sum(other) ? one : other));
        }
        List<String> columns = new ArrayList<>(List.of("input"));
        engineFor(kernels, trials.get(0)).stages().forEach(stage -> columns.add(stage.name() + " us"));
        columns.add("all us");
        Table table = new Table(columns.toArray(String[]::new));
        best.forEach((name, stages) -> table.add(name, stages, sum(stages)));
        return table;
    }

    private static List<Trial> trials(Recording audio) {
        List<Trial> trials = new ArrayList<>();
        for (Form form : Form.values()) {
            trials.add(new Trial(form.toString(), form, Latency.NORMAL, form.of(audio, SECONDS)));
        }
        float[] usual = trials.get(0).input;
        trials.add(new Trial(Form.MICROPHONE + ", high latency", Form.MICROPHONE, Latency.HIGH, usual));
        trials.add(new Trial(Form.MICROPHONE + ", low latency", Form.MICROPHONE, Latency.LOW, usual));
        trials.add(new Trial(Form.MICROPHONE + ", lowest latency", Form.MICROPHONE, Latency.LOWEST, usual));
        oddInputs(usual, Form.MICROPHONE.rate)
                .forEach((name, input) ->
                        trials.add(new Trial(Form.MICROPHONE + ", " + name, Form.MICROPHONE, Latency.NORMAL, input)));
        return trials;
    }

    private static Map<String, float[]> oddInputs(float[] usual, int rate) {
        Dice dice = new Dice(1);
        float[] decay = usual.clone();
        float[] changes = usual.clone();
        for (int n = 0; n < usual.length; n++) {
            // Through the whole range of a float, subnormal numbers included, every ten seconds.
            decay[n] *= (float) Math.exp(-10.5 * (n % (10 * rate)) / rate);
        }
        for (int at = 0; at < usual.length; at += rate) {
            Waves.add(changes, Waves.normalise(new Drones(dice, rate).coloured(rate)), at, dice.gain(-50, -15));
        }
        Map<String, float[]> inputs = new LinkedHashMap<>();
        inputs.put("digital silence", new float[usual.length]);
        inputs.put("decays into silence", decay);
        inputs.put("loud and clipped", Effects.clip(Waves.scale(Waves.normalise(usual.clone()), 0.7), 1));
        inputs.put("a new noise each second", changes);
        return inputs;
    }

    private static Engine engineFor(Kernels kernels, Trial trial) {
        Settings settings = Settings.builder().latency(trial.latency).build();
        return new Engine(kernels, settings, trial.form.rate, trial.form.channels, Runnable::run);
    }

    private static List<Double> time(Kernels kernels, Trial trial) {
        int channels = trial.form.channels;
        Engine engine = engineFor(kernels, trial);
        int hop = engine.layout().hop();
        SlidingFrame[] inputs = new SlidingFrame[channels];
        Arrays.setAll(inputs, channel -> new SlidingFrame(engine.layout()));
        float[][] frames = Arrays.stream(inputs).map(SlidingFrame::samples).toArray(float[][]::new);
        float[][] hops = new float[channels][hop];
        long[] nanos = new long[engine.stages().size()];
        long[] last = new long[1];
        IntConsumer stopwatch = stage -> {
            long now = System.nanoTime();
            nanos[stage] += now - last[0];
            last[0] = now;
        };
        for (int from = 0; from + hop * channels <= trial.input.length; from += hop * channels) {
            for (int channel = 0; channel < channels; channel++) {
                inputs[channel].add(trial.input, from + channel, channels, hop);
            }
            last[0] = System.nanoTime();
            engine.process(frames, hops, stopwatch);
        }
        return Arrays.stream(nanos)
                .mapToObj(total -> total * 1e-3 * WholeProcess.STEP_SECONDS / SECONDS)
                .toList();
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }
}
