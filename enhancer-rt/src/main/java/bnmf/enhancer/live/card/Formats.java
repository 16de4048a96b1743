package bnmf.enhancer.live.card;

import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;

/** The formats to offer a device, best first. */
final class Formats {
    /** Full-band rates come first, so that the voice is not muffled. */
    private static final int[] RATES = {48_000, 44_100, 32_000, 96_000, 88_200, 24_000, 22_050, 16_000, 192_000, 8_000};

    private static final Encoding[] ENCODINGS = {Encoding.SIGNED_16, Encoding.SIGNED_24, Encoding.SIGNED_32};
    private static final int[] MONO_FIRST = {1, 2, 4, 6, 8, 10, 12, 16, 18, 32, 64};
    private static final int[] MONO_LAST =
            IntStream.concat(Arrays.stream(MONO_FIRST).skip(1), IntStream.of(1)).toArray();

    private Formats() {}

    /** Lists those for a microphone. One that is asked for some of its channels must not mix them on the way. */
    static List<PcmFormat> forInput(DeviceChoice choice) {
        boolean apart = choice.stereo() || choice.inputChannel() > 0;
        return candidates(choice.sampleRate(), false, apart ? MONO_LAST : MONO_FIRST, choice.inputChannel());
    }

    /** Lists those for a speaker. It has two sides where it can, because even mono has a balance. */
    static List<PcmFormat> forOutput(int preferredRate) {
        return candidates(preferredRate, true, MONO_LAST, 1);
    }

    /** Lists formats with at least this many channels. A preferred rate, unless it is 0, is first or stands alone. */
    private static List<PcmFormat> candidates(
            int preferredRate, boolean otherRatesToo, int[] channelCounts, int leastChannels) {
        Set<Integer> rates = new LinkedHashSet<>();
        if (preferredRate != 0) {
            rates.add(preferredRate);
        }
        if (preferredRate == 0 || otherRatesToo) {
            Arrays.stream(RATES).forEach(rates::add);
        }
        List<PcmFormat> formats = new ArrayList<>();
        for (int rate : rates) {
            for (int channels : channelCounts) {
                for (Encoding encoding : ENCODINGS) {
                    if (channels >= leastChannels) {
                        formats.add(new PcmFormat(rate, channels, encoding));
                    }
                }
            }
        }
        return formats;
    }

    static AudioFormat toJavaSound(PcmFormat format) {
        return new AudioFormat(format.sampleRate(), format.encoding().bits(), format.channels(), true, false);
    }
}
