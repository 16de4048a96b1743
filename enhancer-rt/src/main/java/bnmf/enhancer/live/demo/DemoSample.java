package bnmf.enhancer.live.demo;

import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Random;

/** The built-in sample: a voice synthesised by espeak-ng, in the noise of a made-up fan. Nothing in it was recorded. */
public final class DemoSample {
    private static final double SNR_DB = 3;

    private final float[] clean;
    private final float[] noisy;

    public DemoSample() {
        try (AudioReader reader =
                AudioFiles.open(Objects.requireNonNull(DemoSample.class.getResourceAsStream("speech.flac")))) {
            clean = Recording.read(reader, Integer.MAX_VALUE).samples();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        noisy = fan(clean.length);
        double gain = Math.sqrt(Levels.power(clean) / Levels.power(noisy) / Math.pow(10, SNR_DB / 10));
        for (int n = 0; n < noisy.length; n++) {
            noisy[n] = (float) (clean[n] + gain * noisy[n]);
        }
    }

    /** Returns the voice alone, at 16 kHz. */
    public float[] clean() {
        return clean.clone();
    }

    /** Returns the voice in the noise, at 16 kHz. */
    public float[] noisy() {
        return noisy.clone();
    }

    /** Rushing air, hiss, and the hum of a motor. */
    private static float[] fan(int length) {
        Random random = new Random(1);
        float[] noise = new float[length];
        double air = 0;
        for (int n = 0; n < length; n++) {
            air = 0.9 * air + random.nextGaussian();
            double phase = 2 * Math.PI * 100 * n / Spectra.SAMPLE_RATE;
            noise[n] = (float) (air + 0.5 * random.nextGaussian() + Math.sin(phase) + 0.5 * Math.sin(3 * phase));
        }
        return noise;
    }
}
