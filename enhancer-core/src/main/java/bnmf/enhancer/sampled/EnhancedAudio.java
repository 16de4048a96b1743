package bnmf.enhancer.sampled;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.settings.Settings;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** The enhancer as a filter of Java Sound. This package alone needs the module {@code java.desktop}. */
// Whoever uses this class requires java.desktop anyway, and the others need not have it.
@SuppressWarnings("exports")
public final class EnhancedAudio {
    private EnhancedAudio() {}

    /** Does as {@link #of(AudioInputStream, Settings)}, with the default settings. */
    public static AudioInputStream of(AudioInputStream noisy) {
        return of(noisy, Settings.defaults());
    }

    /**
     * Returns a stream of the same format and length with less noise. It is not shifted in time, so it reads
     * {@link Enhancer#delay} samples ahead. Closing it closes its source.
     *
     * @throws IllegalArgumentException if Java Sound cannot convert the format to floats and back, or if its rate or its
     *     number of channels is outside the limits
     */
    public static AudioInputStream of(AudioInputStream noisy, Settings settings) {
        AudioFormat format = noisy.getFormat();
        Enhancer enhancer = Enhancer.create(settings, Math.round(format.getSampleRate()), format.getChannels());
        boolean isFloat = format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT);
        // Java Sound converts A-law and mu-law only to and from 16 bits, and those are quickest too.
        boolean isWide = isFloat || format.getSampleSizeInBits() > Short.SIZE;
        AudioFormat working = workingFormat(format, isWide);
        if (!AudioSystem.isConversionSupported(working, format)
                || !AudioSystem.isConversionSupported(format, working)) {
            throw new IllegalArgumentException("the audio must be PCM, A-law or mu-law, not " + format);
        }
        EnhancedBytes bytes = new EnhancedBytes(AudioSystem.getAudioInputStream(working, noisy), enhancer, !isFloat);
        return AudioSystem.getAudioInputStream(format, new AudioInputStream(bytes, working, noisy.getFrameLength()));
    }

    private static AudioFormat workingFormat(AudioFormat format, boolean isWide) {
        int bits = isWide ? Float.SIZE : Short.SIZE;
        return new AudioFormat(
                isWide ? AudioFormat.Encoding.PCM_FLOAT : AudioFormat.Encoding.PCM_SIGNED,
                format.getSampleRate(),
                bits,
                format.getChannels(),
                bits / Byte.SIZE * format.getChannels(),
                format.getSampleRate(),
                false);
    }
}
