package bnmf.enhancer.files.format.vorbis;

import bnmf.enhancer.files.format.PacketBits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the audio packets of one stream (Vorbis I, section 4.3). */
final class PacketDecoder {
    /** For 3 to 8 channels, where in Vorbis's order each of WAV's speakers is. */
    private static final int[][] WAV_ORDER = {
        {0, 2, 1}, {0, 1, 2, 3}, {0, 2, 1, 3, 4}, {0, 2, 1, 5, 3, 4}, {0, 2, 1, 6, 5, 3, 4}, {0, 2, 1, 7, 5, 6, 3, 4}
    };

    private final Setup setup;
    private final PacketBits bits = new PacketBits();
    private final InverseMdct shortTransform;
    private final InverseMdct longTransform;
    private final int[][] heights;
    private final boolean[] sounding;
    private final float[][] spectra;
    private final float[][] tails;
    private final float[] woven;
    private final float[] block;
    private final float[] samples;
    private int lastSize;

    PacketDecoder(Setup setup) {
        this.setup = setup;
        shortTransform = new InverseMdct(setup.shortBlock);
        longTransform = new InverseMdct(setup.longBlock);
        heights = new int[setup.channels][Floor.MAX_POINTS];
        sounding = new boolean[setup.channels];
        spectra = new float[setup.channels][setup.longBlock / 2];
        tails = new float[setup.channels][setup.longBlock / 2];
        woven = new float[setup.channels * setup.longBlock / 2];
        block = new float[setup.longBlock];
        samples = new float[woven.length];
    }

    /** Returns the last packet's samples, interleaved in WAV's order. */
    float[] samples() {
        return samples;
    }

    /** Forgets the last packet, so that the next one gives no samples. */
    void reset() {
        lastSize = 0;
    }

    /** Returns how many frames these packets would give if they came next. */
    long framesIn(List<byte[]> packets) {
        long frames = 0;
        int last = lastSize;
        for (byte[] packet : packets) {
            Setup.Mode mode = start(packet, Math.min(packet.length, 1));
            if (mode != null) {
                frames += last == 0 ? 0 : (last + sizeOf(mode)) / 4;
                last = sizeOf(mode);
            }
        }
        return frames;
    }

    /** Returns how many frames a packet completes: from the middle of the last block to the middle of its own. */
    int decode(byte[] packet) {
        Setup.Mode mode = start(packet, packet.length);
        if (mode == null) {
            return 0;
        }
        int size = sizeOf(mode);
        // The neighbours' sizes, which are known without being told.
        bits.skip(mode.isLong() ? 2 : 0);
        readSpectra(mode.mapping(), size / 2);
        int channels = setup.channels;
        for (int speaker = 0; speaker < channels; speaker++) {
            int channel = channels >= 3 && channels <= 8 ? WAV_ORDER[channels - 3][speaker] : speaker;
            (mode.isLong() ? longTransform : shortTransform).transform(spectra[channel], block);
            if (lastSize > 0) {
                overlap(tails[channel], size, speaker);
            }
            System.arraycopy(block, size / 2, tails[channel], 0, size / 2);
        }
        int frames = lastSize == 0 ? 0 : (lastSize + size) / 4;
        lastSize = size;
        return frames;
    }

    /** Reads a packet's mode, or returns null if it is not audio. */
    private Setup.@Nullable Mode start(byte[] packet, int length) {
        bits.load(packet, 0, length, true);
        boolean isHeader = bits.flag();
        int mode = bits.lowFirst(Codebook.width(setup.modes.size() - 1));
        return isHeader || bits.overran() || mode >= setup.modes.size() ? null : setup.modes.get(mode);
    }

    private int sizeOf(Setup.Mode mode) {
        return mode.isLong() ? setup.longBlock : setup.shortBlock;
    }

    private void readSpectra(Setup.Mapping mapping, int lines) {
        for (int channel = 0; channel < setup.channels; channel++) {
            sounding[channel] = mapping.floorOf(channel).read(bits, heights[channel]);
            Arrays.fill(spectra[channel], 0, lines, 0);
        }
        boolean[] coded = sounding.clone();
        for (Setup.Coupling pair : mapping.couplings()) {
            coded[pair.magnitude()] |= coded[pair.angle()];
            coded[pair.angle()] = coded[pair.magnitude()];
        }
        for (Setup.Submap submap : mapping.submaps()) {
            List<float[]> all = new ArrayList<>();
            List<float[]> present = new ArrayList<>();
            for (int channel : submap.channels()) {
                all.add(spectra[channel]);
                if (coded[channel]) {
                    present.add(spectra[channel]);
                }
            }
            submap.residue().read(bits, all, present, lines, woven);
        }
        for (int n = mapping.couplings().size() - 1; n >= 0; n--) {
            Setup.Coupling pair = mapping.couplings().get(n);
            uncouple(spectra[pair.magnitude()], spectra[pair.angle()], lines);
        }
        for (int channel = 0; channel < setup.channels; channel++) {
            if (sounding[channel]) {
                mapping.floorOf(channel).apply(heights[channel], spectra[channel], lines);
            } else {
                Arrays.fill(spectra[channel], 0, lines, 0);
            }
        }
    }

    private static void uncouple(float[] magnitudes, float[] angles, int lines) {
        for (int n = 0; n < lines; n++) {
            float magnitude = magnitudes[n];
            float turned = magnitude > 0 ? angles[n] : -angles[n];
            if (angles[n] > 0) {
                angles[n] = magnitude - turned;
            } else {
                angles[n] = magnitude;
                magnitudes[n] = magnitude + turned;
            }
        }
    }

    /** Two blocks cross over for half of the shorter one. Outside that, only the longer one sounds. */
    private void overlap(float[] tail, int size, int speaker) {
        float[] slope = (Math.min(size, lastSize) == setup.longBlock ? longTransform : shortTransform).slope;
        int inTail = lastSize / 4 - slope.length / 2;
        int inBlock = size / 4 - slope.length / 2;
        int at = speaker;
        for (int n = 0; n < inTail; n++, at += setup.channels) {
            samples[at] = tail[n];
        }
        for (int n = 0; n < slope.length; n++, at += setup.channels) {
            samples[at] = tail[inTail + n] * slope[slope.length - 1 - n] + block[inBlock + n] * slope[n];
        }
        for (int n = inBlock + slope.length; n < size / 2; n++, at += setup.channels) {
            samples[at] = block[n];
        }
    }
}
