package bnmf.enhancer.live.device;

import bnmf.enhancer.pcm.PcmFormat;
import java.nio.ByteBuffer;

/** Brings a microphone's bytes down to one channel of samples, or to a left and a right. */
public final class Downmix {
    private static final int CHUNK = 1024;

    private final PcmFormat format;
    private final boolean stereo;
    private final int firstChannel;
    private final int takenChannels;
    private final float[] interleaved;

    /** Takes the one channel that was chosen, or else the first two for stereo, or else the mix of all. */
    public Downmix(PcmFormat format, DeviceChoice choice) {
        this.format = format;
        stereo = choice.capturesStereo() && format.channels() > 1;
        firstChannel = Math.max(0, choice.inputChannel() - 1);
        takenChannels = stereo ? 2 : choice.inputChannel() == 0 ? format.channels() : 1;
        interleaved = new float[CHUNK * format.channels()];
    }

    /** Returns how many different channels come out. */
    public int channels() {
        return stereo ? 2 : 1;
    }

    /** Says whether several channels become one. */
    public boolean mixes() {
        return takenChannels > channels();
    }

    /** Consumes so many frames of little-endian bytes. One array that is given for both sides gets their mix. */
    public void decode(ByteBuffer bytes, float[] left, float[] right, int offset, int frames) {
        for (int done = 0; done < frames; done += CHUNK) {
            int count = Math.min(CHUNK, frames - done);
            format.encoding().decode(bytes, interleaved, count * format.channels());
            take(interleaved, left, right, offset + done, count);
        }
    }

    /** The same for interleaved frames. */
    public void take(float[] frames, float[] left, float[] right, int offset, int count) {
        if (stereo && left != right) {
            mix(frames, 0, 1, left, offset, count);
            mix(frames, 1, 1, right, offset, count);
        } else {
            mix(frames, firstChannel, takenChannels, left, offset, count);
            System.arraycopy(left, offset, right, offset, count);
        }
    }

    private void mix(float[] frames, int first, int channels, float[] samples, int offset, int count) {
        for (int n = 0; n < count; n++) {
            float sum = 0;
            for (int channel = first; channel < first + channels; channel++) {
                sum += frames[n * format.channels() + channel];
            }
            samples[offset + n] = sum / channels;
        }
    }
}
