package bnmf.enhancer.files.format.vorbis;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.BlockReader;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.UnsupportedFormatException;
import bnmf.enhancer.files.format.ogg.Packets;
import bnmf.enhancer.files.format.ogg.Page;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.files.format.tag.VorbisComment;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/**
 * Reads Ogg Vorbis. Each page states its time, so what follows a damaged one keeps its place. Streams that are chained in
 * one file play on, in the format of the first.
 */
public final class VorbisReader extends BlockReader {
    private static final String SIGNATURE = "\1vorbis";

    /** The speakers of 3 to 8 channels. */
    private static final int[] SPEAKERS = {0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f};

    /** Later than any true time, and far from overflow. */
    private static final long NO_END = 1L << 60;

    private final ByteSource source;
    private final Setup first;
    private final PcmFormat format;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private Packets packets = new Packets();
    private PacketDecoder decoder;
    private int serial;
    private boolean streamEnded;
    private boolean hasSiblings;

    /** Whether a page of audio has told the present stream's time. */
    private boolean placed;

    private boolean lostPages;

    /** The stream's time at the next packet. Samples before 0 and from {@link #end} on are padding. */
    private long position;

    private long end;

    /** Reads the headers of a source that starts with a page of Vorbis. */
    public VorbisReader(ByteSource source, Tags tags) throws IOException {
        this.source = source;
        Page page = Page.next(source);
        try {
            BadFrameException.unless(page != null && page.starts(SIGNATURE));
            first = readHeaders(Objects.requireNonNull(page), tags);
        } catch (BadFrameException e) {
            throw new IOException("the Ogg Vorbis header is damaged or cut short", e);
        }
        decoder = new PacketDecoder(first);
        int speakers = first.channels >= 3 && first.channels <= 8 ? SPEAKERS[first.channels - 3] : 0;
        format = new PcmFormat(first.sampleRate, first.channels, Encoding.SIGNED_16, speakers);
    }

    /** Says whether other streams run beside the one that is read. */
    public boolean hasSiblings() {
        return hasSiblings;
    }

    @Override
    public PcmFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return UNKNOWN;
    }

    @Override
    public int bitRate() {
        return first.bitRate;
    }

    @Override
    protected boolean decodeBlock() throws IOException {
        if (waiting.isEmpty()) {
            return readPage();
        }
        int frames = decoder.decode(waiting.remove());
        int last = (int) Math.max(0, Math.min(frames, end - position));
        deliver(decoder.samples(), (int) Math.min(frames, Math.max(0, -position)), last);
        position += frames;
        return true;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private boolean readPage() throws IOException {
        Page page = Page.next(source);
        if (page == null) {
            if (!streamEnded) {
                noteDamage(CUT_SHORT);
            }
            return false;
        }
        if (page.starts(SIGNATURE)) {
            startNextStream(page);
        } else if (page.serial() == serial && !packets.repeats(page)) {
            queue(page);
        } else if (streamEnded) {
            noteDamage("a part of the file is damaged or not Vorbis, and was left out");
        }
        return true;
    }

    private void queue(Page page) {
        // A capture of a broadcast goes from its headers straight to a later page.
        if (packets.skipsTo(page) && (placed || page.junk() > 0)) {
            lostPages = true;
            decoder.reset();
            noteDamage("the file has damaged pages, which became silence");
        }
        List<byte[]> added = packets.add(page);
        waiting.addAll(added);
        streamEnded = page.isLast();
        boolean statesTime = page.granule() >= 0 && page.granule() < NO_END && !added.isEmpty();
        end = statesTime && page.isLast() ? page.granule() : NO_END;
        if (statesTime && (lostPages || !placed)) {
            long start = page.granule() - decoder.framesIn(added);
            if (lostPages && start > position && !fillGap(start - position, source.position())) {
                noteDamage("the file has damaged pages, which were left out");
            }
            // What a last page lacks is cut from its end, not from its start.
            position = page.isLast() ? Math.max(position, start) : start;
            placed = true;
            lostPages = false;
        }
    }

    private void startNextStream(Page page) throws IOException {
        if (!streamEnded && page.junk() > 0) {
            noteDamage("one of the file's chained streams is cut short, and was read as far as it goes");
        }
        try {
            Setup setup = readHeaders(page, new Tags());
            continueIn(setup.sampleRate, setup.channels);
            decoder = new PacketDecoder(setup);
        } catch (BadFrameException | UnsupportedFormatException e) {
            noteDamage("one of the file's chained streams has a damaged header, and was left out");
            waiting.clear();
            serial = ~serial;
        }
    }

    /** Reads the three headers of the stream that this page starts. */
    private Setup readHeaders(Page start, Tags tags) throws IOException, BadFrameException {
        serial = start.serial();
        packets = new Packets();
        streamEnded = false;
        placed = false;
        lostPages = false;
        position = 0;
        end = NO_END;
        waiting.addAll(packets.add(start));
        while (waiting.size() < 3) {
            Page page = Page.next(source);
            if (page == null || (page.serial() == serial && packets.skipsTo(page))) {
                throw new BadFrameException();
            }
            if (page.serial() == serial) {
                waiting.addAll(packets.add(page));
            } else if (page.isFirst()) {
                hasSiblings = true;
                tags.lose("it holds several streams side by side, and only the first is read");
            }
        }
        byte[] identification = waiting.remove();
        byte[] comments = waiting.remove();
        Setup setup = new Setup(identification, waiting.remove());
        VorbisComment.read(ByteBuffer.wrap(comments).position(Math.min(comments.length, Setup.SIGNATURE_BYTES)), tags);
        return setup;
    }
}
