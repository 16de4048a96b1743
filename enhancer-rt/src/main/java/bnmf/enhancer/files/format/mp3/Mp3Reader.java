package bnmf.enhancer.files.format.mp3;

import bnmf.enhancer.files.format.BlockReader;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Reads MP3. An encoder puts silence before and after the audio. Where its tag says how much, that is taken off, so the
 * result has the original's length and no shift. Frames that are lost become silence, so what follows keeps its time
 * if the tag counts them, or if their bytes are still there.
 */
public final class Mp3Reader extends BlockReader {
    /** How far into a file its first frame is looked for. */
    private static final int SEARCH_BYTES = 1 << 15;

    /** More frames in a row than a container puts between two of its own headers. */
    private static final int SURE_FRAMES = 40;

    /** The share of a frame by which padding makes a run of them differ from their mean. */
    private static final double WHOLE_FRAMES = 0.02;

    private static final String UNMEASURED_HOLE =
            "the file is damaged, and nothing tells how much is missing, so what follows the damage may come early";

    private final ByteSource source;
    private final Framer framer;
    private final PcmFormat format;
    private final InfoFrame firstInfo;
    private final int bitRate;

    /** The first frame, until it is decoded. */
    private @Nullable FrameHeader unread;

    // Of the present part. A file that was joined from several has an info frame for each.
    private FrameHeader decoded;
    private Layer3Decoder decoder;
    private InfoFrame info = InfoFrame.NONE;
    private long partStart;
    private long framesPassed;
    private double framesLostPerByte = Double.NaN;
    private boolean lossesAreCounted;

    /** Finds the first frame. */
    public Mp3Reader(ByteSource source) throws IOException {
        this.source = source;
        framer = new Framer(source);
        FrameHeader first = framer.next();
        if (first == null) {
            throw new IOException("the MP3 file has no whole frame");
        }
        unread = first;
        partStart = source.position();
        format = widestFormat(first);
        decoded = first;
        decoder = new Layer3Decoder(first);
        firstInfo = InfoFrame.at(source, first, framer.length()).orElse(InfoFrame.NONE);
        long frameBytes = firstInfo.frames() > 0 ? firstInfo.bytes() / firstInfo.frames() : 0;
        bitRate = (int) Math.min(
                640_000, 8 * (frameBytes > 0 ? frameBytes : framer.length()) * first.sampleRate() / first.samples());
    }

    /** Says whether a source that starts with something else soon goes on as MP3, as a piece cut out of a stream does. */
    public static boolean startsSoon(ByteSource source) throws IOException {
        Framer framer = new Framer(source);
        for (int ahead = 0; ahead < SEARCH_BYTES && source.has(ahead + 1); ahead++) {
            if (framer.startsRun(ahead, SURE_FRAMES, false)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public PcmFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return decoded.sampleRate() == format.sampleRate() ? firstInfo.length() : UNKNOWN;
    }

    @Override
    public int bitRate() {
        return bitRate;
    }

    @Override
    protected boolean decodeBlock() throws IOException {
        FrameHeader present = unread == null ? framer.next() : unread;
        boolean isFirst = unread != null;
        unread = null;
        if (present == null) {
            if (framer.wasCut() || framesPassed < info.frames()) {
                noteDamage(CUT_SHORT);
            }
            return false;
        }
        continueIn(present.sampleRate(), present.channels());
        boolean isNewPart = !present.matches(decoded);
        if (isNewPart) {
            decoded = present;
            decoder = new Layer3Decoder(present);
            startPart(InfoFrame.NONE);
        }
        Optional<InfoFrame> next = InfoFrame.at(source, present, framer.length());
        if (next.isPresent()) {
            startPart(next.get());
            return true;
        }
        if (!isFirst && !isNewPart && framer.junk() > 0) {
            bridgeHole(present.samples());
        }
        if (!decoder.decode(present, source.array(), source.offset(), framer.length())) {
            noteDamage(DAMAGED_FRAMES);
        }
        long start = framesPassed++ * present.samples();
        // There may be more than the tag knows of, as in files that were joined.
        boolean endsInPadding = info.length() != UNKNOWN && framesPassed <= info.frames();
        long end = endsInPadding ? info.lead() + info.length() - start : present.samples();
        deliver(decoder.samples(), (int) Math.max(0, info.lead() - start), (int) Math.min(end, present.samples()));
        return true;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** A mono jingle before a stereo programme must not make all of it mono, so a file is looked through first. */
    private PcmFormat widestFormat(FrameHeader first) throws IOException {
        int sampleRate = first.sampleRate();
        int channels = first.channels();
        if (source.canSeek()) {
            long home = source.position();
            Framer ahead = new Framer(source);
            for (FrameHeader next = ahead.next(); next != null; next = ahead.next()) {
                sampleRate = Math.max(sampleRate, next.sampleRate());
                channels = Math.max(channels, next.channels());
            }
            source.seek(home);
            source.has(framer.length());
        }
        return new PcmFormat(sampleRate, channels, Encoding.SIGNED_16);
    }

    private void startPart(InfoFrame next) {
        info = next;
        partStart = source.position();
        framesPassed = 0;
        framesLostPerByte = Double.NaN;
        decoder.reset();
    }

    /** Frames have no numbers, so those that a hole hides are told from the stream's count, or from the hole's size. */
    private void bridgeHole(int frameSamples) throws IOException {
        if (Double.isNaN(framesLostPerByte)) {
            long before = source.position() - framer.junk() - partStart;
            double frameBytes = info.frames() > 0 && info.bytes() > info.frames()
                    ? (double) info.bytes() / (info.frames() + 1)
                    : (double) before / Math.max(1, framesPassed);
            OptionalDouble counted = countLosses();
            lossesAreCounted = counted.isPresent();
            framesLostPerByte = counted.orElse(1 / frameBytes);
        }
        long lost = Math.round(framer.junk() * framesLostPerByte);
        // A hole of whole frames was overwritten. Any other may have lost bytes too.
        boolean isMeasured = lossesAreCounted || Math.abs(framer.junk() * framesLostPerByte - lost) < WHOLE_FRAMES;
        if (lost > 0) {
            long inLead = Math.max(0, info.lead() - framesPassed * frameSamples);
            boolean filled = fillGap(Math.max(0, lost * frameSamples - inLead), source.position());
            noteDamage(
                    !filled
                            ? "the file has damaged frames, which were left out"
                            : isMeasured ? DAMAGED_FRAMES : UNMEASURED_HOLE);
            framesPassed += lost;
            decoder.reset();
        } else {
            noteDamage(
                    lossesAreCounted
                            ? "the file has stray bytes between its frames, which were left out"
                            : UNMEASURED_HOLE);
        }
    }

    /** Looks through the rest of a file that states its frames, and shares the missing ones out among its holes. */
    private OptionalDouble countLosses() throws IOException {
        if (!source.canSeek() || info.frames() == 0) {
            return OptionalDouble.empty();
        }
        long home = source.position();
        long missing = info.frames() - framesPassed;
        long junk = framer.junk();
        Framer ahead = new Framer(source);
        for (FrameHeader next = ahead.next();
                next != null && InfoFrame.at(source, next, ahead.length()).isEmpty();
                next = ahead.next()) {
            missing--;
            junk += ahead.junk();
        }
        source.seek(home);
        boolean isWhole = source.has(framer.length()) && !ahead.wasCut() && missing >= 0;
        return isWhole ? OptionalDouble.of((double) missing / junk) : OptionalDouble.empty();
    }
}
