package bnmf.enhancer.bench.speed;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.rate.Resampler;

/** The rates and channels that speed is measured at, with those first that people use most. */
public enum Form {
    MICROPHONE("48 kHz", 48_000, 1),
    STEREO("44.1 kHz stereo", 44_100, 2),
    WIDE_BAND("16 kHz", 16_000, 1);

    final int rate;
    final int channels;

    private final String title;

    Form(String title, int rate, int channels) {
        this.title = title;
        this.rate = rate;
        this.channels = channels;
    }

    @Override
    public String toString() {
        return title;
    }

    /** Returns a recording in this form, interleaved. Each further channel is a millisecond later, so that all differ. */
    float[] of(Recording recording) {
        float[] mono = Resampler.convert(recording.samples(), recording.sampleRate(), rate);
        float[] samples = new float[channels * mono.length];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = mono[Math.floorMod(n / channels - n % channels * rate / 1000, mono.length)];
        }
        return samples;
    }

    /** Returns it repeated or cut to so many seconds. */
    float[] of(Recording recording, int seconds) {
        return Waves.replay(of(recording), 0, 1, seconds * rate * channels);
    }
}
