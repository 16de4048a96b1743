package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;

/**
 * Runs made-up audio through the processing code until the JIT compiler is done with it. Until then vector code is
 * many times slower and allocates, which would spoil the first seconds. A branch that the audio never took would have
 * its method compiled again later, so it has a voice, a lull, changes of noise and silence, at two kinds of rate, in
 * mono and stereo, with an echo and without, and with the output stages at rest and at work.
 */
public final class WarmUp {
    /** Each of the two noises has so many frames, of which the first have a voice too. */
    private static final int FRAMES = 20;

    private static final int VOICED_FRAMES = 8;

    /** A batch has so many steps, and after the first of them only noise. */
    private static final int BATCH_STEPS = 160;

    private static final int TALKING_STEPS = 100;
    private static final int CLEAN_BATCHES = 5;

    /** A vector kernel that is not yet compiled allocates far more in a batch. */
    private static final long CLEAN_BYTES = 20_000;

    private static final long LONGEST_NANOS = 10_000_000_000L;

    private final LiveEngine live;
    private final float[][][] frames;
    private final float[] played;
    private final float[] silence;
    private final HopTimes times = new HopTimes();

    private WarmUp(Kernels kernels, Settings settings, int sampleRate, int channels) {
        Settings guarded = settings.with(Options.HOWL_GUARD, true);
        live = new EngineKeeper(kernels, guarded, Runnable::run, new Meters()).engineFor(sampleRate, channels);
        frames = new float[2 * FRAMES][channels][live.layout().frameSize()];
        played = new float[2 * live.layout().hop()];
        silence = new float[played.length];
        Random random = new Random(1);
        for (int t = 1; t < frames.length; t++) {
            float noise = 0;
            for (int n = 0; n < frames[t][0].length; n++) {
                noise = (t < FRAMES ? 0.95f : 0) * noise + 0.02f * (random.nextFloat() - 0.5f);
                frames[t][0][n] = noise + (t % FRAMES < VOICED_FRAMES ? (n % (80 + t)) / 400f : 0);
            }
        }
    }

    public static void run(Kernels kernels, Settings settings) {
        Settings shaped = settings.toBuilder().treble(3).level(-20).gain(18).build();
        untilCompiled(new WarmUp(kernels, shaped, Spectra.SAMPLE_RATE, 2), new WarmUp(kernels, settings, 48_000, 1));
    }

    private static void untilCompiled(WarmUp narrow, WarmUp wide) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long start = System.nanoTime();
        for (int batch = 0, clean = 0; clean < CLEAN_BATCHES && System.nanoTime() - start < LONGEST_NANOS; batch++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            narrow.runBatch(batch);
            wide.runBatch(batch);
            clean = threads.getCurrentThreadAllocatedBytes() - before < CLEAN_BYTES ? clean + 1 : 0;
        }
    }

    private void runBatch(int batch) {
        int hops = live.layout().hopsPerStep();
        for (int t = 0; t < BATCH_STEPS * hops; t++) {
            int first = t < TALKING_STEPS * hops ? 0 : VOICED_FRAMES;
            float[][] frame = frames[batch % 2 * FRAMES + first + t % (FRAMES - first)];
            for (int n = 0; n < played.length; n++) {
                played[n] = frame[0][frame[0].length - played.length / 2 + n / 2];
            }
            live.takeFarEnd(batch % 4 < 2 ? played : silence, 0);
            live.process(frame, times, Clock.SYSTEM);
        }
    }
}
