package bnmf.enhancer.live.demo;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Plays the demo through the default speaker on a thread of its own, so that a device that hangs holds up nothing. */
public final class Player implements Consumer<float[]> {
    private static final int BUFFER_MILLIS = 200;
    private static final int BLOCK = Spectra.HOP;

    private final BlockingQueue<float[]> blocks = new ArrayBlockingQueue<>(8);
    private volatile boolean stuck;

    /**
     * Opens the speaker.
     *
     * @throws DeviceError if there is none
     */
    public Player(Chooser devices) {
        Speaker speaker =
                devices.openSpeaker(Spectra.SAMPLE_RATE, 1000.0 * BLOCK / Spectra.SAMPLE_RATE, BUFFER_MILLIS).stream();
        Thread thread = new Thread(() -> play(speaker), "player");
        thread.setDaemon(true);
        thread.start();
    }

    /** Queues samples at 16 kHz, taking as long as they take to play. */
    @Override
    public void accept(float[] samples) {
        try {
            for (int from = 0; from < samples.length && !stuck; from += BLOCK) {
                float[] block = Arrays.copyOfRange(samples, from, Math.min(samples.length, from + BLOCK));
                stuck = !blocks.offer(block, 500, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns once what was queued has been heard. */
    public void drain() {
        accept(new float[Spectra.SAMPLE_RATE / 2]);
    }

    private void play(Speaker speaker) {
        Resampler resampler = new Resampler(Spectra.SAMPLE_RATE, speaker.sampleRate(), BLOCK);
        float[] out = new float[resampler.maxOutput()];
        try {
            boolean present = speaker.start();
            while (present && !stuck) {
                float[] block = blocks.take();
                present = speaker.write(out, resampler.process(block, block.length, 1, out));
                Clock.SYSTEM.sleep(speaker.dryNanos() - Clock.SYSTEM.nanos() - BUFFER_MILLIS * 1_000_000L);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
