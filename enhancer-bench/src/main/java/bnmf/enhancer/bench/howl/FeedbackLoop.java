package bnmf.enhancer.bench.howl;

import bnmf.enhancer.bench.metric.Stoi;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.pipeline.EngineKeeper;
import bnmf.enhancer.live.pipeline.LiveEngine;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.SlidingFrame;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The engine of {@code live} between a microphone and a loudspeaker in one {@link Hall}, on simulated time. */
public final class FeedbackLoop {
    private static final double TALKER_DBFS = -30;
    private static final double HISS_DBFS = -70;

    /** It howls where a quarter of a second is this much louder than the talker has been, at most, in the last second. */
    private static final double EXCESS_DB = 6;

    /** What stays this far under the talker's level is no howl. */
    private static final double UNHEARD_DB = 20;

    private static final int WINDOW = Waves.samples(0.25);
    private static final int WINDOWS_BEFORE = 3;

    /** Time stands still, so that no work is shed on a busy machine. */
    private static final Clock STILL = new Clock() {
        @Override
        public long nanos() {
            return 0;
        }

        @Override
        public void sleep(long nanos) {}
    };

    private final Kernels kernels;
    private final float[] talker;
    private final float[] hiss;
    private final Hall hall;
    private final Hall otherPlace;

    /** What stands between the loop and a howl. */
    public enum Setup {
        /** Only the denoiser, to compare with. */
        UNGUARDED,
        /** The howl guard, as by default. */
        GUARDED,
        /** That and {@code --cancel-echo}. */
        CANCELLED,
        /** The same, and halfway through the loudspeaker is suddenly somewhere else. */
        MOVED
    }

    /**
     * How a run went.
     *
     * @param howlSeconds for how long it howled
     * @param levelDb the output's level over the talker's, in the median quarter of a second of speech
     * @param stoi the output's intelligibility
     */
    public record Outcome(double howlSeconds, double levelDb, double stoi) {}

    /** Creates the room of a seed, for speech at 16 kHz. */
    public FeedbackLoop(Kernels kernels, float[] speech, long seed) {
        this.kernels = kernels;
        talker = Waves.scale(Waves.normalise(speech.clone()), amplitude(TALKER_DBFS));
        hiss = Waves.scale(new Dice(seed).white(talker.length), amplitude(HISS_DBFS));
        hall = new Hall(kernels, seed);
        otherPlace = new Hall(kernels, -seed);
    }

    /** Lets the talker speak from a cold start, with the loudspeaker at a volume. */
    public Outcome run(Latency latency, Setup setup, double volumeDb) {
        return judge(play(latency, setup, volumeDb));
    }

    /** Returns what the loudspeaker was given, in step with the talker. */
    float[] play(Latency latency, Setup setup, double volumeDb) {
        boolean cancels = setup == Setup.CANCELLED || setup == Setup.MOVED;
        Settings settings = Settings.builder()
                .latency(latency)
                .cancelEcho(cancels)
                .set(Options.HOWL_GUARD, setup != Setup.UNGUARDED)
                .build();
        LiveEngine engine = new EngineKeeper(kernels, settings, Runnable::run, new Meters()).engineFor(Waves.RATE, 1);
        FrameLayout layout = new FrameLayout(Waves.RATE, latency.millis());
        int hop = layout.hop();
        engine.setPlayoutDelay((double) (Hall.DELAY - Hall.FLIGHT - hop) / Waves.RATE);
        int start = hall.memory();
        float[] played = new float[start + talker.length];
        float[] heard = new float[hop];
        SlidingFrame frame = new SlidingFrame(layout);
        for (int at = 0; at + hop <= talker.length; at += hop) {
            (setup == Setup.MOVED && at > talker.length / 2 ? otherPlace : hall).hear(played, start + at, heard);
            Waves.add(Waves.add(Waves.scale(heard, amplitude(volumeDb)), talker, -at, 1), hiss, -at, 1);
            frame.add(Effects.clip(heard, 1), 0, 1, hop);
            int sounding = start + at - Hall.DELAY + Hall.FLIGHT;
            float[] bothSides = new float[2 * hop];
            for (int n = 0; n < bothSides.length; n++) {
                bothSides[n] = played[sounding + n / 2];
            }
            engine.takeFarEnd(bothSides, 0);
            float[] output = engine.process(new float[][] {frame.samples()}, new HopTimes(), STILL)[0];
            System.arraycopy(output, 0, played, start + at, hop);
        }
        int lag = start + layout.delay() - hop;
        return Arrays.copyOfRange(played, lag, lag + talker.length);
    }

    private Outcome judge(float[] output) {
        double[] spoken = levels(talker);
        double[] given = levels(output);
        double howling = 0;
        DoubleStream.Builder gains = DoubleStream.builder();
        for (int now = 0; now < given.length; now++) {
            double loudest = Arrays.stream(spoken, Math.max(0, now - WINDOWS_BEFORE), now + 1)
                    .max()
                    .orElseThrow();
            if (given[now] > Math.max(loudest + EXCESS_DB, TALKER_DBFS - UNHEARD_DB)) {
                howling += (double) WINDOW / Waves.RATE;
            }
            if (spoken[now] > TALKER_DBFS - EXCESS_DB) {
                gains.add(given[now] - spoken[now]);
            }
        }
        double[] sorted = gains.build().sorted().toArray();
        return new Outcome(howling, sorted[sorted.length / 2], Stoi.of(talker, output));
    }

    private static double[] levels(float[] signal) {
        double[] levels = new double[signal.length / WINDOW];
        Arrays.setAll(
                levels, n -> Levels.decibels(Levels.power(Arrays.copyOfRange(signal, n * WINDOW, (n + 1) * WINDOW))));
        return levels;
    }

    private static double amplitude(double decibels) {
        return Math.pow(10, decibels / 20);
    }
}
