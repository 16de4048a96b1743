package bnmf.enhancer.live.device;

import bnmf.enhancer.pcm.PcmFormat;
import java.nio.ByteBuffer;

/** Brings a microphone's bytes down to one channel of samples. */
public final class Downmix {
    private static final int CHUNK = 1024;

    private final PcmFormat format;
    private final int firstChannel;
    private final int mixedChannels;
    private final float[] interleaved;

    /** Takes the channel with this number, counted from 1, or mixes them all if it is 0. */
    public Downmix(PcmFormat format, int channel) {
        this.format = format;
        firstChannel = Math.max(0, channel - 1);
        mixedChannels = channel == 0 ? format.channels() : 1;
        interleaved = new float[CHUNK * format.channels()];
    }

    /** Consumes so many frames of little-endian bytes. */
    public void decode(ByteBuffer bytes, float[] samples, int offset, int frames) {
        for (int done = 0; done < frames; done += CHUNK) {
            int count = Math.min(CHUNK, frames - done);
            format.encoding().decode(bytes, interleaved, count * format.channels());
            if (format.channels() == 1) {
                System.arraycopy(interleaved, 0, samples, offset + done, count);
            } else {
                mix(samples, offset + done, count);
            }
        }
    }

    private void mix(float[] samples, int offset, int count) {
        for (int n = 0; n < count; n++) {
            float sum = 0;
            for (int channel = 0; channel < mixedChannels; channel++) {
                sum += interleaved[n * format.channels() + firstChannel + channel];
            }
            samples[offset + n] = sum / mixedChannels;
        }
    }
}
