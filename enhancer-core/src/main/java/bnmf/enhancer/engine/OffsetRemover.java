package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/**
 * Takes a converter's DC offset out before the STFT, whose window would spread it over the bins of a quiet voice. A high-pass
 * filter would turn the phase of every input. This acts only once a channel has stopped crossing zero, and changes no other bit.
 */
final class OffsetRemover implements Stage {
    /** Infrasound keeps one sign for less than so many steps of 16 ms. */
    private static final int STEPS_TO_ENGAGE = 16;

    /** The first samples of a low voice may have one sign too, so an offset is dropped if the sound crosses zero this soon. */
    private static final int STEPS_ON_TRIAL = 2;

    /** The offset is the mean of about so many steps. */
    private static final int STEPS_IN_MEAN = 32;

    private final FrameLayout layout;
    private final GainFloor floor;
    private final Channel[] channels;

    OffsetRemover(FrameLayout layout, int channels, GainFloor floor) {
        this.layout = layout;
        this.floor = floor;
        this.channels = new Channel[channels];
        Arrays.setAll(this.channels, channel -> new Channel());
    }

    @Override
    public String name() {
        return "DC offset";
    }

    @Override
    public void process(Frame frame) {
        for (int channel = 0; channel < channels.length; channel++) {
            frame.input[channel] = channels[channel].centred(frame.input[channel]);
        }
    }

    @Override
    public void reset() {
        for (Channel channel : channels) {
            channel.reset();
        }
    }

    private final class Channel {
        private final float[] centred = new float[layout.frameSize()];
        private float offset;

        /** How many hops the offset is the mean of, or 0 while there is none. */
        private int heard;

        /** The hops for which the sound must still keep its sign. There is no wait at a start, or after digital silence. */
        private int waiting;

        /** The digital silence before a start and after an end has no offset, and is left as it is. */
        float[] centred(float[] samples) {
            int from = 0;
            int to = samples.length;
            while (from < to && samples[from] == 0) {
                from++;
            }
            while (from < to && samples[to - 1] == 0) {
                to--;
            }
            if (from == to) {
                reset();
            } else if (heard > STEPS_ON_TRIAL * layout.hopsPerStep() || isOneSided(samples, from, to)) {
                follow(samples, from, to);
            } else {
                heard = 0;
            }
            if (heard == 0) {
                return samples;
            }
            System.arraycopy(samples, 0, centred, 0, centred.length);
            // Under 6 dB of attenuation less is removed, and with none the input comes back.
            float removed = Math.min(1, 2 * (1 - floor.leastGain())) * offset;
            for (int n = from; n < to; n++) {
                centred[n] -= removed;
            }
            return centred;
        }

        void reset() {
            heard = 0;
            waiting = 0;
        }

        private boolean isOneSided(float[] samples, int from, int to) {
            int n = from;
            while (n < to && samples[n] * samples[from] > 0) {
                n++;
            }
            waiting = n < to ? STEPS_TO_ENGAGE * layout.hopsPerStep() : Math.max(0, waiting - 1);
            return waiting == 0;
        }

        /** A mean that is further from the offset than the sound explains is another offset, or none. */
        private void follow(float[] samples, int from, int to) {
            double sum = 0;
            double squares = 0;
            for (int n = from; n < to; n++) {
                sum += samples[n];
                squares += (double) samples[n] * samples[n];
            }
            double mean = sum / (to - from);
            double change = mean - offset;
            if (heard > 0 && change * change > Math.max(squares / (to - from) - mean * mean, offset * offset / 16)) {
                reset();
            } else {
                heard = Math.min(heard + 1, STEPS_IN_MEAN * layout.hopsPerStep());
                offset = (float) (heard == 1 ? mean : offset + change / heard);
            }
        }
    }
}
