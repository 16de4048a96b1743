package bnmf.enhancer;

import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.engine.Pcm16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.taught.KeptSounds;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;

/**
 * Takes the noise out of one stream of speech.
 *
 * <p>Samples are floats with full scale at 1, or 16-bit integers, and channels are interleaved. Blocks may have any size, and the output
 * does not depend on how the input was split. {@link #process} allocates nothing and never blocks, so an audio thread
 * may call it; but the Vector API, where it is on, allocates until the JIT compiler has run. An enhancer is for one
 * thread at a time, but for its setters and {@link #speechProbability}.
 */
public final class Enhancer {
    /** The lowest sample rate, in hertz. */
    public static final int MIN_SAMPLE_RATE = 8_000;

    /** The highest sample rate, in hertz. */
    public static final int MAX_SAMPLE_RATE = 192_000;

    /** The most channels. */
    public static final int MAX_CHANNELS = 64;

    private final Settings settings;
    private final Engine engine;
    private final BlockAdapter blocks;
    private final int channels;

    private volatile float speechProbability;

    private Enhancer(Settings settings, int sampleRate, int channels, Executor learner) {
        Blocks.checkSampleRate(sampleRate);
        Blocks.checkChannels(channels);
        this.settings = settings;
        this.channels = channels;
        engine = new Engine(Kernels.fastest(), settings, sampleRate, channels, learner);
        blocks = new BlockAdapter(engine, channels);
        if (settings.limits()) {
            output();
        }
    }

    /**
     * Creates an enhancer that does all its work on the calling thread, so that its results repeat exactly. The
     * channels share their gains; to treat them apart, give each an enhancer of its own.
     *
     * @throws IllegalArgumentException if the rate or the number of channels is outside the limits
     */
    public static Enhancer create(Settings settings, int sampleRate, int channels) {
        return new Enhancer(settings, sampleRate, channels, Runnable::run);
    }

    /**
     * Creates an enhancer that hands the learning of the noise to an executor about four times a second, and never
     * waits for it. That evens out the time that a block takes; results then depend a little on timing. The
     * executor may reject a task, but must not drop one silently.
     *
     * @throws IllegalArgumentException if the rate or the number of channels is outside the limits
     */
    public static Enhancer create(Settings settings, int sampleRate, int channels, Executor learner) {
        return new Enhancer(settings, sampleRate, channels, Objects.requireNonNull(learner));
    }

    /** Returns by how many samples of each channel the output lags the input. */
    public int delay() {
        return engine.delay();
    }

    /**
     * Returns the probability that there is speech in the audio that {@link #process} last gave: for a long block, in its
     * likeliest 16 ms. Any thread may call it.
     */
    public float speechProbability() {
        return speechProbability;
    }

    /**
     * Sets the most that any frequency is lowered as noise. The change glides in over at most 64 ms, and what was learned stays.
     * Any thread may call it.
     *
     * @throws IllegalArgumentException if the value is not from 0 to 100 dB
     */
    public void setMaxAttenuation(double decibels) {
        engine.setMaxAttenuation((float) Options.MAX_ATTENUATION.check(decibels));
    }

    /** Chooses whose speech is kept, from the next 16 ms on. Any thread may call it. */
    public void setVoices(Voices voices) {
        engine.setVoices(Objects.requireNonNull(voices, "the voices"));
    }

    /**
     * Sets the gain of the output. Like the three setters that follow, it glides to the new value, turns the limiter on
     * for good, and may be called by any thread.
     *
     * @throws IllegalArgumentException if the value is not from -60 to 24 dB
     */
    public void setGain(double decibels) {
        double checked = Options.GAIN.check(decibels);
        output().setGain(checked);
    }

    /**
     * Raises or lowers what lies over about 2.5 kHz.
     *
     * @throws IllegalArgumentException if the value is not from -12 to 12 dB
     */
    public void setTreble(double decibels) {
        double checked = Options.TREBLE.check(decibels);
        output().setTreble(checked);
    }

    /**
     * Brings each talker to this RMS level, until {@link #clearLevel}.
     *
     * @throws IllegalArgumentException if the value is not from -50 to -6 dBFS
     */
    public void setLevel(double dbfs) {
        double checked = Options.LEVEL.check(dbfs);
        output().setLevel(checked);
    }

    /**
     * Sets the peak that no sample passes.
     *
     * @throws IllegalArgumentException if the value is not from -40 to 0 dBFS
     */
    public void setCeiling(double dbfs) {
        double checked = Options.CEILING.check(dbfs);
        output().setCeiling(checked);
    }

    /** Leaves talkers at their own levels again. Any thread may call it. */
    public void clearLevel() {
        if (blocks.output() != null) {
            output().setLevel(Double.NaN);
        }
    }

    /**
     * Returns where to give what the loudspeaker plays, in so many channels. Keep it: this call allocates.
     *
     * @throws IllegalStateException if the settings do not cancel echo
     * @throws IllegalArgumentException if the number of channels is outside the limits
     */
    public FarEnd farEnd(int playedChannels) {
        return farEnd(playedChannels, sampleRate());
    }

    /**
     * The same for a far end at a rate of its own.
     *
     * @throws IllegalStateException if the settings do not cancel echo
     * @throws IllegalArgumentException if the number of channels or the rate is outside the limits
     */
    public FarEnd farEnd(int playedChannels, int playedRate) {
        Blocks.checkSampleRate(playedRate);
        Blocks.checkChannels(playedChannels);
        return new FarEnd(
                engine.echo().orElseThrow(() -> new IllegalStateException("the settings need cancelEcho(true)")),
                playedChannels,
                playedRate,
                sampleRate());
    }

    /** Drops what is still held, and the far end that waits, and makes the next block a cold start. */
    public void reset() {
        blocks.reset();
        engine.dropFarEnd();
        speechProbability = 0;
    }

    /** Replaces a block of input with as much output. */
    public void process(float[] block) {
        process(block, 0, block, 0, block.length);
    }

    /**
     * Reads {@code count} values and writes as many. The two ranges may be the same one, and must not overlap
     * otherwise. A value that is not finite counts as zero. Without the limiter, output may pass full scale.
     *
     * @throws IllegalArgumentException if the count is not a multiple of the number of channels
     */
    public void process(float[] input, int inputOffset, float[] output, int outputOffset, int count) {
        Objects.checkFromIndexSize(inputOffset, count, input.length);
        Objects.checkFromIndexSize(outputOffset, count, output.length);
        Blocks.checkWhole(count, channels);
        speechProbability = blocks.process(input, inputOffset, output, outputOffset, count / channels);
    }

    /** Replaces a block of 16-bit input with as much output. What is too loud saturates. */
    public void process(short[] block) {
        process(block, 0, block, 0, block.length);
    }

    /**
     * Reads {@code count} 16-bit values and writes as many. The two ranges may be the same one, and must not overlap
     * otherwise.
     *
     * @throws IllegalArgumentException if a range is outside its array, or the count is not a multiple of the channels
     */
    public void process(short[] input, int inputOffset, short[] output, int outputOffset, int count) {
        Blocks.checkRange(inputOffset, count, input.length);
        Blocks.checkRange(outputOffset, count, output.length);
        Blocks.checkWhole(count, channels);
        speechProbability = blocks.process(input, inputOffset, output, outputOffset, count / channels);
    }

    /** Replaces a block of signed, 16-bit, little-endian PCM with as much output. What is too loud saturates. */
    public void process(byte[] block) {
        process(block, 0, block, 0, block.length);
    }

    /**
     * Reads so many bytes of signed, 16-bit, little-endian PCM and writes as many. The two ranges may be the same one,
     * and must not overlap otherwise.
     *
     * @throws IllegalArgumentException if a range is outside its array, or does not hold whole samples of all channels
     */
    public void process(byte[] input, int inputOffset, byte[] output, int outputOffset, int bytes) {
        Blocks.checkRange(inputOffset, bytes, input.length);
        Blocks.checkRange(outputOffset, bytes, output.length);
        int count = Blocks.valuesIn(bytes, channels);
        speechProbability = blocks.process(input, inputOffset, output, outputOffset, count / channels);
    }

    /** Builds the stages after the engine when they are first wanted. */
    private synchronized OutputChain output() {
        OutputChain output = blocks.output();
        if (output == null) {
            output = new OutputChain(settings, sampleRate(), channels);
            blocks.append(output);
        }
        return output;
    }

    /** Ends the stream: returns the {@link #delay} samples that are still held, and makes the next block a cold start. */
    public float[] flush() {
        float[] tail = new float[delay() * channels];
        process(tail);
        engine.dropFarEnd();
        blocks.end();
        return tail;
    }

    /** Does as {@link #flush}, for a stream of 16-bit audio. */
    public short[] flushShorts() {
        return Pcm16.toShorts(flush());
    }

    /** Enhances a whole 16-bit recording from a cold start. The result has its length and is not delayed. */
    public short[] enhance(short[] recording) {
        float[] samples = new float[recording.length];
        Pcm16.decode(recording, 0, samples, samples.length);
        return Pcm16.toShorts(enhance(samples));
    }

    /** Enhances a whole recording from a cold start. The result has its length and is not delayed. */
    public float[] enhance(float[] recording) {
        blocks.end();
        int lag = delay() * channels;
        int head = Math.min(lag, recording.length);
        float[] result = new float[recording.length];
        process(recording, 0, result, 0, head);
        process(recording, head, result, 0, recording.length - head);
        System.arraycopy(flush(), lag - head, result, recording.length - head, head);
        return result;
    }

    /** Returns what this stream has taught the enhancer of its room. It may be asked after {@link #flush}. It allocates. */
    public Room room() {
        LearnedNoise learned = new LearnedNoise();
        learned.copyFrom(engine);
        return learned.toRoom();
    }

    /**
     * Takes up what this or another enhancer has learned, at any rate. The next block starts from the noise that was
     * sounding, and the method auto knows the others within a few frames of their return. From then on it keeps the
     * noises that it remembers over {@link #flush}, {@link #enhance} and long digital silence, which else clear them.
     */
    public void restore(Room room) {
        LearnedNoise.restore(room, engine);
    }

    /**
     * Returns the names of the noise types: babble, traffic, machines, water, wind and other; or those of the user's own
     * noise models; or just "learned" for the online method, and where the settings turn the naming off.
     */
    public List<String> noiseTypes() {
        return engine.classifier().names();
    }

    /** Returns the probability of each of the {@link #noiseTypes}, smoothed over about the last second. */
    public float[] noiseProbabilities() {
        return engine.classifier().probabilities();
    }

    /** Returns the names of the kept sounds that are sounding, or have been in the last 1.5 s. It allocates. */
    public List<String> heardSounds() {
        return engine.keptSounds().map(KeptSounds::heard).orElse(List.of());
    }

    int sampleRate() {
        return engine.layout().sampleRate();
    }
}
