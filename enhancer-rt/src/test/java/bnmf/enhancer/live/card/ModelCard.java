package bnmf.enhancer.live.card;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/**
 * One direction of a card behind Java Sound, on simulated time. Its position moves at period interrupts and, unless it
 * is a batch device, at each transfer. It stops when it overruns or runs dry.
 */
public final class ModelCard {
    public static final int RATE = 48_000;

    private static final PcmFormat FORMAT = new PcmFormat(RATE, 1, Encoding.SIGNED_16);

    /** Is told each sample that is played, and when. */
    public interface Ear {
        void hear(double seconds, double sample);
    }

    public int xruns;

    private final LongSupplier nanos;
    private final int period;
    private final int capacity;
    private final boolean batch;
    private final double rate;
    private boolean plays;
    private boolean running;
    private double started;
    private long device;
    private long program;

    public ModelCard(LongSupplier nanos, int period, int periods, boolean batch, double ppm) {
        this.nanos = nanos;
        this.period = period;
        this.batch = batch;
        capacity = period * periods;
        rate = RATE * (1 + ppm * 1e-6);
    }

    /** Lets its clock fall behind by so much, at once. */
    public void slip(double seconds) {
        started += seconds;
    }

    /** Opens it as a microphone, in whose room the sound is this function of the time. */
    public Microphone microphone(DoubleUnaryOperator sound, double hopMillis, Clock clock) {
        return microphone(sound, DeviceChoice.DEFAULT, hopMillis, clock);
    }

    /** The same, read as a choice asks. */
    public Microphone microphone(DoubleUnaryOperator sound, DeviceChoice choice, double hopMillis, Clock clock) {
        TargetDataLine line = line(TargetDataLine.class, bytes -> {
            assert program + bytes.remaining() / 2 <= device : "a read would block";
            while (bytes.hasRemaining()) {
                bytes.putShort((short) Math.round(32_768 * sound.applyAsDouble(started + program++ / rate)));
            }
        });
        return new LineMicrophone(line, FORMAT, choice, false, hopMillis, clock);
    }

    public Speaker speaker(Ear ear, Clock clock) {
        plays = true;
        SourceDataLine line = line(SourceDataLine.class, bytes -> {
            if (!running) {
                setOff();
            }
            assert program + bytes.remaining() / 2 <= device + capacity : "a write would block";
            while (bytes.hasRemaining()) {
                ear.hear(started + program++ / rate, bytes.getShort() / 32_768.0);
            }
        });
        return new LineSpeaker(line, FORMAT, clock);
    }

    private <T> T line(Class<T> type, Consumer<ByteBuffer> transfer) {
        return type.cast(Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    switch (method.getName()) {
                        case "getBufferSize":
                            return 2 * capacity;
                        case "isOpen":
                            return true;
                        case "available":
                            advance(false);
                            return 2 * (int) (running ? device - program + (plays ? capacity : 0) : capacity);
                        case "read", "write":
                            advance(!batch);
                            transfer.accept(
                                    ByteBuffer.wrap((byte[]) arguments[0], (int) arguments[1], (int) arguments[2])
                                            .order(ByteOrder.LITTLE_ENDIAN));
                            return arguments[2];
                        default:
                            if (!plays) {
                                setOff();
                            }
                            return null;
                    }
                }));
    }

    private void setOff() {
        running = true;
        started = nanos.getAsLong() * 1e-9;
        device = 0;
        program = 0;
    }

    private void advance(boolean exactly) {
        long position = (long) ((nanos.getAsLong() * 1e-9 - started) * rate);
        device = Math.max(device, exactly ? position : position / period * period);
        if (running && device - program >= (plays ? 0 : capacity)) {
            running = false;
            xruns++;
        }
    }
}
