package bnmf.enhancer.bench.speed;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Drones;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.SlidingFrame;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The cost of a hop in a warm engine: by stage, and for the kinds of input that could make it slow. */
public final class WarmEngine {
    private static final int LENGTH = Waves.samples(60);
    private static final int PASSES = 6;

    private WarmEngine() {}

    /** Returns the microseconds of each stage in the fastest pass over each kind of input. */
    public static Table run(Kernels kernels, float[] audio) {
        Map<String, float[]> inputs = inputs(Waves.replay(audio, 0, 1, LENGTH));
        Map<String, List<Double>> best = new LinkedHashMap<>();
        for (int pass = 0; pass < PASSES; pass++) {
            inputs.forEach((name, input) ->
                    best.merge(name, time(kernels, input), (one, other) -> sum(one) < sum(other) ? one : other));
        }
        double usual = sum(best.values().iterator().next());
        Table table =
                new Table("input", "STFT us", "BNMF-HMM us", "refiner us", "synthesis us", "all us", "of the usual");
        best.forEach((name, stages) -> table.add(name, stages, sum(stages), sum(stages) / usual));
        return table;
    }

    private static Map<String, float[]> inputs(float[] usual) {
        Dice dice = new Dice(1);
        float[] decay = usual.clone();
        float[] changes = usual.clone();
        for (int n = 0; n < LENGTH; n++) {
            // Through the whole range of a float, subnormal numbers included, every ten seconds.
            decay[n] *= (float) Math.exp(-105.0 * (n % (LENGTH / 6)) / (LENGTH / 6.0));
        }
        for (int at = 0; at < LENGTH; at += Waves.RATE) {
            Waves.add(changes, Waves.normalise(new Drones(dice, Waves.RATE).coloured(Waves.RATE)), at, dice.gain(-50, -15));
        }
        Map<String, float[]> inputs = new LinkedHashMap<>();
        inputs.put("usual", usual);
        inputs.put("digital silence", new float[LENGTH]);
        inputs.put("decays into silence", decay);
        inputs.put("loud and clipped", Effects.clip(Waves.scale(Waves.normalise(usual.clone()), 0.7), 1));
        inputs.put("a new noise each second", changes);
        return inputs;
    }

    private static List<Double> time(Kernels kernels, float[] input) {
        Engine engine = new Engine(kernels, Settings.defaults(), Waves.RATE, 1, Runnable::run);
        SlidingFrame frame = new SlidingFrame(engine.layout());
        float[][] frames = {frame.samples()};
        float[][] hops = new float[1][Spectra.HOP];
        Runnable[] stages = {
            () -> engine.analyse(frames),
            () -> engine.estimate(frames[0]),
            engine::refine,
            () -> engine.synthesise(hops)
        };
        long[] nanos = new long[stages.length];
        for (int from = 0; from + Spectra.HOP <= input.length; from += Spectra.HOP) {
            frame.add(input, from, 1, Spectra.HOP);
            for (int stage = 0; stage < stages.length; stage++) {
                nanos[stage] -= System.nanoTime();
                stages[stage].run();
                nanos[stage] += System.nanoTime();
            }
        }
        return Arrays.stream(nanos)
                .mapToObj(total -> total * 1e-3 * Spectra.HOP / input.length)
                .toList();
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }
}
