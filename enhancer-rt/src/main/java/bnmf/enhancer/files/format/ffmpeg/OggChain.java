package bnmf.enhancer.files.format.ffmpeg;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.ogg.Page;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Opus and other codecs in Ogg. ffmpeg stumbles where one stream follows another in a file, so it gets each alone. */
final class OggChain implements Decoder {
    private static final int MAX_STREAMS = 10_000;

    /** A stream's bytes in the file. */
    private record Link(long from, long to, boolean hasHoles) {}

    private final Media media;
    private final Track track;
    private final Deque<Link> links = new ArrayDeque<>();
    private final PcmFormat format;
    private Decoder present;
    private Optional<String> damage = Optional.empty();

    OggChain(Media media, Track track) throws IOException {
        this.media = media;
        this.track = track;
        findLinks();
        present = open(links.remove(), "");
        format = present.format();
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
    public int read(float[] samples) throws IOException {
        int frames = present.read(samples);
        while (frames == 0 && !links.isEmpty()) {
            damage = damage();
            present.close();
            present = open(links.remove(), " -ar " + format.sampleRate() + " -ac " + format.channels());
            frames = present.read(samples);
        }
        return frames;
    }

    @Override
    public Optional<String> damage() {
        return damage.or(present::damage);
    }

    @Override
    public void close() throws IOException {
        present.close();
    }

    private Decoder open(Link link, String conversion) throws IOException {
        List<String> input = Ffmpeg.readingOgg(media.file(), link.from(), link.to());
        return link.hasHoles()
                ? FfmpegReader.timed(input, media, track, "0:a:0" + conversion)
                : FfmpegReader.plain(
                        input,
                        "0:a:0" + conversion,
                        media::isAboutPicture,
                        track.format().encoding());
    }

    private void findLinks() throws IOException {
        try (ByteSource source = ByteSource.of(media.file())) {
            long from = 0;
            long to = 0;
            boolean hasHoles = false;
            boolean inHeaders = true;
            boolean ended = false;
            for (Page page = Page.next(source); page != null; page = Page.next(source)) {
                if (page.junk() > 0 && to > 0 && !ended) {
                    damage = Optional.of("the file has damaged pages, and was read as far as they allow");
                    hasHoles |= !page.isFirst();
                }
                if (page.isFirst() && !inHeaders) {
                    links.add(new Link(from, to, hasHoles));
                    from = to + page.junk();
                    hasHoles = false;
                }
                if (links.size() == MAX_STREAMS) {
                    throw new IOException("it chains more than " + MAX_STREAMS + " streams; split it");
                }
                inHeaders = page.isFirst();
                ended = page.isLast();
                to = source.position();
            }
            links.add(new Link(from, to, hasHoles));
            // Some recorders never mark a last page, so only a part of one is a sign of a cut.
            if (!ended && to < source.size()) {
                damage = Optional.of("the file is cut short, and was read as far as it goes");
            }
        }
    }
}
