package bnmf.enhancer.files.format.ffmpeg;

import bnmf.enhancer.files.format.BlockReader;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Keeps a sound where its time stamps put it: a late start and gaps become silence, and an overlap is dropped. Phones and
 * browsers stamp each packet a little early or late, so only an error that lasts is corrected.
 */
final class Timeline extends BlockReader {
    private static final double LOOK_AHEAD_SECONDS = 0.5;

    /** An error over this is a gap or an overlap. */
    private static final double JUMP_SECONDS = 0.004;

    /** A smaller one, down to the stamps' precision, is a drifting clock, and is taken up a sample at a time. */
    private static final double DRIFT_SECONDS = 0.001;

    /** After a stamp that is far too late, ffmpeg repeats it. Stamps that stand still for this long say nothing. */
    private static final double STANDSTILL_SECONDS = 0.05;

    /** A video's picture packs its time tighter than any sound does, so its bytes count for more. */
    private static final int BYTE_WEIGHT = 4;

    /** A packet, and how far its stamp is ahead of the samples that came before it. */
    private record Stamped(MatroskaPipe.Packet packet, long lead, boolean standsStill) {}

    private final MatroskaPipe pipe;
    private final long fileBytes;
    private final Deque<Stamped> window = new ArrayDeque<>();
    private long received;
    private long passed;
    private long lastStamp = Long.MIN_VALUE;
    private long receivedAtLastStamp;

    /** The frames put in, less those dropped. */
    private long corrected;

    Timeline(MatroskaPipe pipe, long fileBytes) {
        this.pipe = pipe;
        this.fileBytes = fileBytes;
    }

    @Override
    public PcmFormat format() {
        return pipe.format();
    }

    @Override
    public long frames() {
        return UNKNOWN;
    }

    @Override
    protected boolean decodeBlock() throws IOException {
        lookAhead();
        if (window.isEmpty()) {
            return false;
        }
        long error = lastingError();
        MatroskaPipe.Packet packet = window.remove().packet();
        float[] samples = packet.samples();
        int frames = packet.frames();
        long correction = 0;
        if (Math.abs(error) > (passed == 0 ? 0 : framesIn(JUMP_SECONDS))) {
            correction = Math.max(error, -frames);
            if (error > 0 && !fillGap(error, BYTE_WEIGHT * fileBytes)) {
                noteDamage("its time stamps claim a longer gap than the file can hold, so that gap was closed");
            }
        } else if (error > framesIn(DRIFT_SECONDS) && frames > 0) {
            correction = 1;
            samples = Arrays.copyOf(samples, ++frames * format().channels());
            System.arraycopy(
                    samples,
                    samples.length - 2 * format().channels(),
                    samples,
                    packet.samples().length,
                    format().channels());
        } else if (error < -framesIn(DRIFT_SECONDS) && frames > 0) {
            correction = -1;
        }
        corrected += correction;
        passed += packet.frames();
        deliver(samples, (int) Math.max(0, -correction), frames);
        return true;
    }

    @Override
    public void close() throws IOException {
        pipe.close();
    }

    private void lookAhead() throws IOException {
        while (received - passed < framesIn(LOOK_AHEAD_SECONDS) || window.size() < 2) {
            MatroskaPipe.Packet packet = pipe.next();
            if (packet == null) {
                return;
            }
            if (packet.stamp() > lastStamp) {
                lastStamp = packet.stamp();
                receivedAtLastStamp = received;
            }
            boolean standsStill = received - receivedAtLastStamp > framesIn(STANDSTILL_SECONDS);
            window.add(new Stamped(packet, packet.stamp() - received, standsStill));
            received += packet.frames();
        }
    }

    /** Returns the frames by which all packets in the window are early, or minus those by which all are late. */
    private long lastingError() {
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (Stamped stamped : window) {
            long error = stamped.lead() - corrected;
            least = Math.min(least, stamped.standsStill() ? Math.min(0, error) : error);
            most = Math.max(most, error);
        }
        return Math.max(0, least) + Math.min(0, most);
    }

    private long framesIn(double seconds) {
        return Math.round(seconds * format().sampleRate());
    }
}
