package bnmf.enhancer.files.format.mp3;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.PacketBits;
import java.util.Arrays;
import java.util.List;

/** Decodes the frames of one stream of layer III (ISO/IEC 11172-3 and 13818-3). */
final class Layer3Decoder {
    /** How far back a frame's main data can start. */
    private static final int RESERVOIR_BYTES = 511;

    /** Only damage makes a sample this large, and the enhancer would take long to forget it. */
    private static final float ABSURD = 16;

    private final int channels;
    private final Granule[][] granules;
    private final HybridFilter[] hybrids;
    private final PolyphaseFilter[] polyphases;
    private final PacketBits bits = new PacketBits();
    private final byte[] reservoir = new byte[4096];
    private final int[] shared = new int[2];
    private final float[] samples;
    private int stored;

    Layer3Decoder(FrameHeader first) {
        channels = first.channels();
        List<Bands> shapes = Bands.of(first);
        granules = new Granule[first.granules()][channels];
        hybrids = new HybridFilter[channels];
        polyphases = new PolyphaseFilter[channels];
        for (int channel = 0; channel < channels; channel++) {
            for (Granule[] granule : granules) {
                granule[channel] = new Granule(shapes);
            }
            hybrids[channel] = new HybridFilter();
            polyphases[channel] = new PolyphaseFilter();
        }
        samples = new float[first.samples() * channels];
    }

    /** Returns the last frame's interleaved samples. */
    float[] samples() {
        return samples;
    }

    /** Forgets all earlier frames. */
    void reset() {
        stored = 0;
        resetFilters();
    }

    /**
     * Decodes a frame, and says whether it was sound. One that is not becomes silence. So does one whose data starts in
     * frames that were never seen, as at the start of a piece that was cut out of a stream.
     */
    boolean decode(FrameHeader header, byte[] bytes, int offset, int length) {
        int kept = Math.min(stored, RESERVOIR_BYTES);
        int added = Math.max(0, length - header.mainStart());
        System.arraycopy(reservoir, stored - kept, reservoir, 0, kept);
        System.arraycopy(bytes, offset + length - added, reservoir, kept, added);
        stored = kept + added;
        try {
            BadFrameException.unless(length >= header.mainStart());
            bits.load(bytes, offset + header.sideStart(), offset + header.mainStart(), false);
            int back = readSideInformation(header);
            if (back > kept) {
                silence();
                return true;
            }
            bits.load(reservoir, kept - back, stored, false);
            for (int n = 0; n < granules.length; n++) {
                decodeGranule(header, n);
            }
            for (float sample : samples) {
                BadFrameException.unless(Math.abs(sample) < ABSURD);
            }
            return true;
        } catch (BadFrameException e) {
            silence();
            return false;
        }
    }

    /** Returns how many bytes before this frame's own its main data starts. */
    private int readSideInformation(FrameHeader header) throws BadFrameException {
        int back = bits.highFirst(header.isMpeg1() ? 9 : 8);
        int privateBits = header.isMpeg1() ? (channels == 1 ? 5 : 3) : channels;
        bits.skip(privateBits);
        for (int channel = 0; header.isMpeg1() && channel < channels; channel++) {
            shared[channel] = bits.highFirst(4);
        }
        for (Granule[] pair : granules) {
            for (Granule granule : pair) {
                granule.readSideInformation(bits, header.isMpeg1());
            }
        }
        return back;
    }

    private void decodeGranule(FrameHeader header, int index) throws BadFrameException {
        Granule[] pair = granules[index];
        for (int channel = 0; channel < channels; channel++) {
            pair[channel].readMainData(
                    bits, header, channel == 1, index == 0 ? 0 : shared[channel], granules[0][channel]);
        }
        if (channels == 2) {
            JointStereo.restore(header, pair[0], pair[1]);
        }
        for (int channel = 0; channel < channels; channel++) {
            hybrids[channel].synthesise(pair[channel], polyphases[channel].subbands);
            polyphases[channel].synthesise(samples, index * Granule.LINES * channels + channel, channels);
        }
    }

    private void silence() {
        Arrays.fill(samples, 0);
        resetFilters();
    }

    private void resetFilters() {
        Arrays.stream(hybrids).forEach(HybridFilter::reset);
        Arrays.stream(polyphases).forEach(PolyphaseFilter::reset);
    }
}
