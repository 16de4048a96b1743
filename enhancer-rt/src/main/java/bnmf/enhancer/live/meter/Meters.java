package bnmf.enhancer.live.meter;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.naming.NoiseClassifier;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;

/** What the pipeline's threads count and measure. They write without waiting, and any thread may take a reading. */
public final class Meters {
    /** A working microphone always hisses a little, but one with a gate gives zeros in short pauses. */
    private static final double MUTED_SECONDS = 3;

    private static final double LEVEL_SECONDS = 0.1;

    /** The limiter's reading falls back so slowly that a single peak is seen. */
    private static final double LIMITER_DB_A_SECOND = 6;

    public final AtomicLong hops = new AtomicLong();
    public final AtomicLong dropouts = new AtomicLong();
    public final AtomicLong gaps = new AtomicLong();
    public final AtomicLong droppedHops = new AtomicLong();
    public final AtomicLong limitedHops = new AtomicLong();
    public final AtomicLong deviceLosses = new AtomicLong();
    public final EchoMeters echo = new EchoMeters();
    public final SoundMeters sounds = new SoundMeters();
    public final FaultCount engineFaults = new FaultCount();
    public final FaultCount learnerFaults = new FaultCount();

    public volatile boolean flowing;
    public volatile boolean resting;
    public volatile String trouble = "";
    public volatile String devices = "";
    public volatile int outputChannels = 1;
    public volatile double hopSeconds;
    public volatile double jitterBufferMillis;
    public volatile double delaySeconds;
    public volatile double tickSeconds;
    public volatile double deviceSeconds;
    public volatile double drift;
    public volatile double inputPower;
    public volatile double zeroSeconds;
    public volatile double outputPower;
    public volatile double speechProbability;
    public volatile double howlGuardDb;
    public volatile double load;
    public volatile Effort effort = Effort.FULL;

    private final AtomicIntegerArray probabilityBits = new AtomicIntegerArray(Settings.MAX_NOISE_MODELS);
    private volatile List<String> noiseTypes = List.of();
    private volatile double limiterDb;
    private volatile double levellerDb;

    public void showLevels(double hopInputPower, double hopOutputPower, double seconds) {
        double take = seconds / LEVEL_SECONDS;
        inputPower = (1 - take) * inputPower + take * hopInputPower;
        outputPower = (1 - take) * outputPower + take * hopOutputPower;
    }

    public void showOutputStages(OutputChain output, double seconds) {
        double reduction = output.limiterReductionDb();
        limitedHops.addAndGet(reduction > 0 ? 1 : 0);
        limiterDb = Math.max(reduction, limiterDb - LIMITER_DB_A_SECOND * seconds);
        levellerDb = output.levellerGainDb();
        howlGuardDb = output.howlGuardDb();
    }

    public void showNoise(NoiseClassifier classifier) {
        for (int type = 0; type < classifier.names().size(); type++) {
            probabilityBits.lazySet(type, Float.floatToRawIntBits(classifier.probability(type)));
        }
        noiseTypes = classifier.names();
    }

    /** Says whether the microphone gives nothing but zeros. */
    public boolean isMuted() {
        return flowing && zeroSeconds > MUTED_SECONDS;
    }

    public Reading read() {
        List<String> names = noiseTypes;
        Map<String, Float> noise = new LinkedHashMap<>();
        for (int type = 0; type < names.size(); type++) {
            noise.merge(names.get(type), Float.intBitsToFloat(probabilityBits.get(type)), Float::sum);
        }
        return new Reading(
                flowing,
                resting && !flowing,
                isMuted(),
                flowing ? "" : trouble,
                devices,
                outputChannels,
                hops.get() * hopSeconds,
                Levels.decibels(flowing ? inputPower : 0),
                Levels.decibels(flowing ? outputPower : 0),
                flowing ? levellerDb : 0,
                flowing ? limiterDb : 0,
                limitedHops.get() * hopSeconds,
                howlGuardDb,
                noise,
                flowing ? speechProbability : 0,
                load,
                effort,
                1000 * delaySeconds,
                jitterBufferMillis,
                1000 * tickSeconds,
                1000 * deviceSeconds,
                1e6 * drift,
                dropouts.get(),
                gaps.get(),
                droppedHops.get(),
                deviceLosses.get(),
                engineFaults.count() + learnerFaults.count(),
                sounds.read(),
                echo.read());
    }
}
