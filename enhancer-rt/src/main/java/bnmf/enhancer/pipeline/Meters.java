package bnmf.enhancer.pipeline;

import bnmf.enhancer.engine.Effort;
import bnmf.enhancer.hmm.NoiseClassifier;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;

/** What the pipeline's threads count and measure. They write without waiting, and any thread may take a reading. */
final class Meters {
    final AtomicLong hops = new AtomicLong();
    final AtomicLong dropouts = new AtomicLong();
    final AtomicLong droppedHops = new AtomicLong();
    final AtomicLong deviceLosses = new AtomicLong();
    final FaultCount engineFaults = new FaultCount();
    final FaultCount learnerFaults = new FaultCount();

    volatile boolean flowing;
    volatile String devices = "";
    volatile double hopSeconds;
    volatile double cushionMillis;
    volatile double delaySeconds;
    volatile double drift;
    volatile double inputPower;
    volatile double outputPower;
    volatile double speechProbability;
    volatile double load;
    volatile Effort effort = Effort.FULL;

    private final AtomicIntegerArray probabilityBits = new AtomicIntegerArray(Settings.MAX_NOISE_MODELS);
    private volatile List<String> noiseTypes = List.of();

    void showNoise(NoiseClassifier classifier) {
        for (int type = 0; type < classifier.names().size(); type++) {
            probabilityBits.lazySet(type, Float.floatToRawIntBits(classifier.probability(type)));
        }
        noiseTypes = classifier.names();
    }

    Reading read() {
        List<String> names = noiseTypes;
        Map<String, Float> noise = new LinkedHashMap<>();
        for (int type = 0; type < names.size(); type++) {
            noise.merge(names.get(type), Float.intBitsToFloat(probabilityBits.get(type)), Float::sum);
        }
        return new Reading(
                flowing,
                devices,
                hops.get() * hopSeconds,
                Levels.decibels(flowing ? inputPower : 0),
                Levels.decibels(flowing ? outputPower : 0),
                noise,
                flowing ? speechProbability : 0,
                load,
                effort,
                1000 * delaySeconds,
                cushionMillis,
                1e6 * drift,
                dropouts.get(),
                droppedHops.get(),
                deviceLosses.get(),
                engineFaults.count() + learnerFaults.count());
    }
}
