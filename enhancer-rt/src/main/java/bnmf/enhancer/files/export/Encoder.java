package bnmf.enhancer.files.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.files.format.ffmpeg.Ffmpeg;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Settings with which this ffmpeg has been seen to encode a format.
 *
 * @param name ffmpeg's for the encoder
 * @param kilobits a second, or 0 for a lossless codec
 * @param delay the seconds of its own that it puts before the sound
 */
record Encoder(Codec codec, String name, PcmFormat format, int kilobits, double delay) {
    /** Bit rates that even the choosiest encoders know. */
    private static final List<Integer> STANDARD_KILOBITS =
            List.of(8, 16, 24, 32, 48, 64, 96, 128, 160, 192, 256, 320, 384, 448, 640);

    private static final int MAX_TRIALS = 8;
    private static final Pattern FIRST_PACKET = Pattern.compile("(?sm)^#tb 0: (\\d+)/(\\d+).*?^0, *-?\\d+, *(-?\\d+),");

    /** What trials have shown, because a folder asks the same for each file. */
    private static final Map<Encoder, Encoder> PROVEN = new ConcurrentHashMap<>();

    /** The encoder is there, but does not take these settings. */
    private static final class RefusedException extends IOException {
        private static final long serialVersionUID = 1L;

        RefusedException(String message) {
            super(message);
        }
    }

    /** Creates one that is still to be tried, {@link #at} or {@link #near} a bit rate. */
    Encoder(Codec codec, String name, PcmFormat format) {
        this(codec, name, format, 0, 0);
    }

    static void checkInstalled(Codec codec) throws IOException {
        PcmFormat format = new PcmFormat(32_000, 1, Encoding.SIGNED_16);
        new Encoder(codec, codec.encoder(format), format).near(0);
    }

    /** Returns an encoder at the bit rate that the user asked for. */
    Encoder at(int bitRate) throws IOException {
        return new Encoder(codec, name, format, codec.isLossless() ? 0 : Math.round(bitRate / 1000f), 0).prove();
    }

    /** Returns an encoder at the nearest bit rate that it takes, or at a usual one for 0. */
    Encoder near(int bitRate) throws IOException {
        int channels = Math.min(format.channels(), codec.maxChannels);
        double usual = codec.usualKilobits * channels * Math.min(1, format.sampleRate() / 32_000.0);
        // A track that is mostly silence has a mean that would starve its speech.
        double least = (codec == Codec.OPUS ? 6 : 16) * channels;
        double wanted = bitRate == 0 ? usual : Math.max(least, bitRate / 1000.0);
        try {
            return at((int) (1000 * wanted));
        } catch (RefusedException refusal) {
            List<Integer> others = STANDARD_KILOBITS.stream()
                    .sorted(Comparator.comparingDouble(kilobits -> Math.abs(Math.log(kilobits / wanted))))
                    .limit(codec.isLossless() ? 0 : MAX_TRIALS)
                    .toList();
            for (int kilobits : others) {
                try {
                    return at(1000 * kilobits);
                } catch (RefusedException another) {
                    refusal.addSuppressed(another);
                }
            }
            throw refusal;
        }
    }

    /** Returns the format in which it is given these samples. Lossy codecs take floats, which cannot clip. */
    PcmFormat feed(PcmFormat source) {
        Encoding deep = source.encoding().linear().bits() > 16 ? Encoding.SIGNED_24 : Encoding.SIGNED_16;
        boolean isDeeper = name.matches("pcm_.(32|64).*");
        return new PcmFormat(
                source.sampleRate(),
                source.channels(),
                isDeeper ? source.encoding() : codec.isLossless() ? deep : Encoding.FLOAT_32,
                speakers(source));
    }

    /** Returns the options for the output stream with this number. */
    String options(int stream) {
        boolean isOddLayout = codec == Codec.OPUS && format.channels() > 2 && !isXiphLayout(speakers(format));
        return "-c:" + stream + " " + name
                + (kilobits == 0 ? "" : rate(stream))
                + (codec == Codec.WMA && format.sampleRate() > 48_000 ? " -ar:" + stream + " 48000" : "")
                + (codec == Codec.OPUS ? " -vbr:" + stream + " constrained" : "")
                + (isOddLayout ? " -mapping_family:" + stream + " 255" : "");
    }

    /** Over 50 kHz Vorbis takes only a quality. Each step of that is worth about 16 kb/s a channel, from 48 at 0. */
    private String rate(int stream) {
        return codec == Codec.VORBIS && format.sampleRate() > 50_000
                ? " -q:" + stream + " " + Math.max(0, Math.min(10, Math.round(kilobits / 16f / format.channels()) - 3))
                : " -b:" + stream + " " + kilobits + "k";
    }

    /** Xiph's codecs and AAC know one pair of surround speakers in 5.1, and call it the back. */
    private int speakers(PcmFormat source) {
        boolean hasOnePair = codec == Codec.OPUS || codec == Codec.VORBIS || codec == Codec.AAC;
        return hasOnePair && (source.speakers() | 0xc) == 0x60f ? source.speakers() ^ 0x630 : source.speakers();
    }

    private static boolean isXiphLayout(int speakers) {
        return List.of(0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f).contains(speakers);
    }

    /** Encodes a moment of silence. */
    private Encoder prove() throws IOException {
        Encoder known = PROVEN.get(this);
        if (known != null) {
            return known;
        }
        String layout = speakers(format) == 0 ? format.channels() + "c" : "0x" + Integer.toHexString(speakers(format));
        String trial = "-f lavfi -i anullsrc=r=" + format.sampleRate() + ":cl=" + layout + " -t 0.2 " + options(0)
                + " -f framecrc -";
        try (Ffmpeg ffmpeg = Ffmpeg.start(Ffmpeg.words(trial), Ffmpeg::isError)) {
            Matcher packet = FIRST_PACKET.matcher(new String(ffmpeg.output().readAllBytes(), UTF_8));
            if (!ffmpeg.succeeded() || !packet.find()) {
                throw failure(ffmpeg);
            }
            double start = Double.parseDouble(packet.group(3))
                    * Double.parseDouble(packet.group(1))
                    / Double.parseDouble(packet.group(2));
            Encoder proven = new Encoder(codec, name, format, kilobits, Math.max(0, -start));
            PROVEN.put(this, proven);
            return proven;
        } catch (Ffmpeg.MissingException e) {
            throw new IOException("this format needs ffmpeg: put it on the PATH, or write WAV, FLAC or AIFF", e);
        }
    }

    private IOException failure(Ffmpeg ffmpeg) {
        if (ffmpeg.cause().matches("(?i).*(unknown encoder|encoder not found).*")) {
            return new IOException(
                    "this ffmpeg has no encoder " + name + "; install one that has, or write WAV, FLAC or AIFF");
        }
        String message = "ffmpeg's " + name + " cannot encode " + format.description()
                + (kilobits == 0 ? "" : " at " + kilobits + " kb/s") + ": " + ffmpeg.cause();
        return ffmpeg.log().isEmpty() ? new IOException(message) : new RefusedException(message);
    }
}
