package bnmf.enhancer.bench.synth;

import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jtransforms.fft.FloatFFT_1D;

/** What rooms, microphones and lines do to a sound. Each changes a signal in place, and returns it. */
public final class Effects extends Generator {
    private static final double LONGEST_RESPONSE_SECONDS = 0.512;
    private static final ThreadLocal<Map<Integer, FloatFFT_1D>> FFTS = ThreadLocal.withInitial(HashMap::new);

    static {
        // JTransforms would spread a large transform over threads of its own.
        org.visnow.jlargearrays.ConcurrencyUtils.setNumberOfThreads(1);
    }

    public Effects(Dice dice, int rate) {
        super(dice, rate);
    }

    /** Tilts the spectrum and adds a few bumps and dips of up to this many decibels. */
    public float[] equalise(float[] signal, double mostDb) {
        for (int band = 0; band < 3; band++) {
            Biquad.peak(dice.spread(80, top(7500)), dice.spread(0.3, 2), dice.between(-mostDb, mostDb))
                    .apply(signal, rate);
        }
        float tilt = (float) (dice.between(-1, 1) * Math.min(0.9, mostDb / 16));
        for (int n = signal.length - 1; n > 0; n--) {
            signal[n] += tilt * signal[n - 1];
        }
        return signal;
    }

    /** Gives a sound any spectral shape: a band with steep edges, a band missing, or a row of resonances. */
    public float[] reshape(float[] signal) {
        double low = dice.spread(100, top(5500));
        if (dice.chance(0.45)) {
            float[] band = filter(Biquad.highPass(low, 0.9), 1 + dice.below(6), signal.clone());
            filter(Biquad.lowPass(Math.min(top(7700), low * dice.spread(1.2, 6)), 0.9), 1 + dice.below(6), band);
            return Waves.add(Waves.scale(Waves.normalise(signal), dice.gain(-45, -3)), Waves.normalise(band), 0, 1);
        }
        for (int count = 2 + dice.below(7); count > 0; count--) {
            filter(Biquad.peak(dice.between(100, top(7500)), dice.spread(1, 20), dice.between(-15, 22)), signal);
        }
        return signal;
    }

    /** Takes away all above a frequency as steeply as a resampler does. */
    public float[] bandLimit(float[] signal, double hertz) {
        int half = samples(0.006);
        float[] response = new float[2 * half + 1];
        for (int n = -half; n <= half; n++) {
            double angle = 2 * Math.PI * hertz / rate * n;
            double window = 0.42 + 0.5 * Math.cos(Math.PI * n / half) + 0.08 * Math.cos(2 * Math.PI * n / half);
            response[half + n] = (float) (window * (n == 0 ? 2 * hertz / rate : Math.sin(angle) / (Math.PI * n)));
        }
        return convolve(signal, response);
    }

    /** Keeps about 300 to 3400 Hz. */
    public float[] telephone(float[] signal) {
        filter(Biquad.highPass(dice.between(200, 350), 0.8), 1 + dice.below(4), signal);
        return bandLimit(signal, dice.between(3300, 3900));
    }

    /** Gives the thin, resonant sound of a small microphone. */
    public float[] cheapMicrophone(float[] signal) {
        filter(Biquad.highPass(dice.spread(80, 450), 0.7), signal);
        filter(Biquad.peak(dice.spread(1500, 6500), dice.spread(1, 4), dice.between(3, 12)), signal);
        return filter(Biquad.lowPass(dice.spread(3500, top(7000)), dice.spread(0.6, 1.5)), signal);
    }

    /** Does what a transform codec does at a low bit rate: it drops the top of the band, and each band's weak bins. */
    public float[] codec(float[] signal) {
        FrameLayout layout = new FrameLayout(rate);
        Stft stft = new Stft(layout, Stft.SQUARE_ROOT_HANN);
        int hop = layout.hop();
        int kept = (int) (dice.between(4000, top(7800)) * layout.fftSize() / rate);
        double threshold = dice.spread(0.02, 0.4);
        float[] gains = new float[layout.bins()];
        float[] out = new float[hop];
        float[] padded = Waves.add(new float[signal.length + 3 * hop], signal, hop, 1);
        Arrays.fill(signal, 0f);
        for (int from = 0; from + 2 * hop <= padded.length; from += hop) {
            stft.transform(Arrays.copyOfRange(padded, from, from + 2 * hop));
            double mask = 0;
            for (int k = 0; k < kept; k++) {
                // Masking spreads upward, over about a critical band.
                mask += (stft.power(k) - mask) / (3 + k / 6.0);
                gains[k] = stft.power(k) < threshold * mask ? 0 : 1;
            }
            stft.synthesise(gains, out);
            Waves.add(signal, out, from - hop, 1);
        }
        return signal;
    }

    /** Takes out a fifth to a half of a sound in one piece, with short fades. */
    public float[] interrupt(float[] signal) {
        float[] gap = new float[(int) (signal.length * dice.between(0.2, 0.5))];
        Arrays.fill(gap, 1f);
        float[] kept = new float[signal.length];
        Arrays.fill(kept, 1f);
        return Waves.multiply(signal, Waves.add(kept, swell(gap, 0.02), dice.below(signal.length - gap.length), -1));
    }

    /** Raises or lowers the level at a random moment, by at least a quarter of so many decibels. */
    public float[] jump(float[] signal, double mostDb) {
        float gain = (float) Math.pow(dice.gain(mostDb / 4, mostDb), dice.chance(0.6) ? 1 : -1);
        return step(signal, dice.below(signal.length), gain);
    }

    /** Applies a gain from a sample on. */
    public static float[] step(float[] signal, int from, double gain) {
        for (int n = from; n < signal.length; n++) {
            signal[n] *= (float) gain;
        }
        return signal;
    }

    /** Cuts the peaks off. */
    public static float[] clip(float[] signal, float ceiling) {
        for (int n = 0; n < signal.length; n++) {
            signal[n] = Math.max(-ceiling, Math.min(ceiling, signal[n]));
        }
        return signal;
    }

    /** Puts a sound in a room with this reverberation time, and this ratio of direct to reverberant energy. */
    public float[] reverberate(float[] signal, double seconds, double directDb) {
        float[] response = dice.white(samples(Math.min(LONGEST_RESPONSE_SECONDS, seconds)));
        double decay = Math.pow(1e-3, 1.0 / samples(seconds));
        int gap = samples(dice.between(0.001, 0.01));
        double level = 1;
        for (int n = 0; n < response.length; n++) {
            // Early reflections are few and strong; later they merge.
            double density = Math.min(1, 0.02 + 400.0 * n / rate * n / rate);
            response[n] *= n < gap || !dice.chance(density) ? 0 : (float) (level / Math.sqrt(density));
            level *= decay;
        }
        Biquad.lowPass(dice.spread(2500, top(7500)), 0.6).apply(response, rate);
        return withEchoes(signal, response, directDb);
    }

    /** Adds a response's echoes to a sound, with this ratio of direct to reverberant energy. It changes the response. */
    public static float[] withEchoes(float[] signal, float[] response, double directDb) {
        Waves.scale(Waves.normalise(response), Math.pow(10, -directDb / 20) / Math.sqrt(response.length));
        response[0] = 1;
        return convolve(signal, response);
    }

    /** Filters by overlap-add. */
    public static float[] convolve(float[] signal, float[] response) {
        int size = Math.max(2048, 4 * Integer.highestOneBit(response.length));
        FloatFFT_1D fft = FFTS.get().computeIfAbsent(size, FloatFFT_1D::new);
        float[] filter = Arrays.copyOf(response, size);
        fft.realForward(filter);
        float[] source = signal.clone();
        Arrays.fill(signal, 0f);
        int step = size - response.length;
        float[] block = new float[size];
        for (int from = 0; from < source.length; from += step) {
            Arrays.fill(block, 0f);
            System.arraycopy(source, from, block, 0, Math.min(step, source.length - from));
            fft.realForward(block);
            block[0] *= filter[0];
            block[1] *= filter[1];
            for (int k = 2; k < size; k += 2) {
                float real = block[k] * filter[k] - block[k + 1] * filter[k + 1];
                block[k + 1] = block[k] * filter[k + 1] + block[k + 1] * filter[k];
                block[k] = real;
            }
            fft.realInverse(block, true);
            Waves.add(signal, block, from, 1);
        }
        return signal;
    }
}
