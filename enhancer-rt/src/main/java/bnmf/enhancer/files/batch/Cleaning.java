package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.files.loudness.LoudnessMeter;
import bnmf.enhancer.files.picture.Comparison;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Takes the chosen sounds of one input through the engine, in turn. What goes wrong with the input is a {@link UserError}. */
final class Cleaning {
    /** Gives the writer for each sound. */
    interface Writers {
        AudioWriter next(PcmFormat format, long frames) throws IOException;
    }

    private final Engines engines;
    private final Input input;
    private final String source;
    private final List<Integer> sounds;
    private final Extras extras;
    private final @Nullable PcmFormat raw;
    private final Consumer<String> warnings;
    private final List<Loudness> loudnesses = new ArrayList<>();
    private @Nullable Comparison comparison;

    Cleaning(
            Engines engines,
            Input input,
            String source,
            List<Integer> sounds,
            Choices choices,
            Consumer<String> warnings) {
        this.engines = engines;
        this.input = input;
        this.source = source;
        this.sounds = sounds;
        extras = choices.extras();
        raw = choices.raw();
        this.warnings = warnings;
    }

    /** Returns the places, among the chosen sounds, of those that hold nothing but what is left of their noise. */
    List<Integer> run(Writers writers, @Nullable Residue residue, DoubleConsumer progress) throws IOException {
        List<Integer> onlyNoise = new ArrayList<>();
        double seconds = 0;
        for (int done = 0; done < sounds.size(); done++) {
            int sound = sounds.get(done);
            try (AudioReader reader = open(sound)) {
                AudioWriter writer = writers.next(reader.format(), reader.frames());
                Pass pass = new Pass(reader, writer, residue != null && residue.holds(sound) ? residue : null);
                double before = done;
                pass.run(share -> progress.accept((before + share) / sounds.size()));
                if (pass.holdsOnlyNoise()) {
                    onlyNoise.add(done);
                }
                seconds = Math.max(
                        seconds, (double) pass.position / reader.format().sampleRate());
                reader.damage().ifPresent(damage -> warnings.accept(source + ": " + damage));
            }
        }
        for (TimeRange range : extras.kept()) {
            if (range.from() >= seconds) {
                warnings.accept(source
                        + Text.format(": it ends at %.1f s, so nothing is kept from %.1f s", seconds, range.from()));
            }
        }
        progress.accept(1);
        return onlyNoise;
    }

    /** Returns the PNG image of the first sound, after a run that was to draw it. */
    byte[] picture() {
        return Objects.requireNonNull(comparison).png();
    }

    /** Returns that of each sound as it came in, after a run that was to change it. */
    List<Loudness> loudnesses() {
        return loudnesses;
    }

    private AudioReader open(int sound) {
        try {
            return input.open(sound);
        } catch (IOException e) {
            throw UserError.about(source, e);
        }
    }

    /** All that is done with one sound after the engine. */
    private final class Pass {
        private final AudioReader reader;
        private final OutputWriter writer;
        private final KeptRanges kept;
        private final @Nullable Residue residue;
        private final @Nullable Comparison drawn;
        private final @Nullable LoudnessMeter meter;
        private final SpeechEvidence speech;
        private final boolean limits;
        private long position;

        Pass(AudioReader reader, AudioWriter writer, @Nullable Residue residue) {
            this.reader = reader;
            this.residue = residue;
            kept = new KeptRanges(extras.kept(), reader.format());
            this.writer = new OutputWriter(writer, engines.settings(), reader.format(), kept);
            drawn = extras.picture() != null && comparison == null ? new Comparison(reader.format()) : null;
            comparison = drawn == null ? comparison : drawn;
            meter = extras.loudness() == null ? null : new LoudnessMeter(reader.format());
            speech = new SpeechEvidence(engines.settings(), reader.format().sampleRate());
            // A lossy codec is given floats, but its player would clip them. The other limiters come later.
            boolean staysFloat =
                    writer.keepsFloats() && reader.format().encoding().isFloat();
            limits = !staysFloat && !engines.settings().limits() && extras.loudness() == null;
        }

        /** A kept stretch is wanted whatever it holds, and so is a sound from which nothing is taken. */
        boolean holdsOnlyNoise() {
            double seconds = (double) position / reader.format().sampleRate();
            return !speech.isFound()
                    && engines.settings().maxAttenuation() > 0
                    && extras.kept().stream().allMatch(range -> range.from() >= seconds);
        }

        void run(DoubleConsumer progress) throws IOException {
            if (residue != null) {
                residue.startSound(reader.format(), reader.frames());
            }
            Path played = extras.echoReference();
            try (EchoReference reference = played == null
                    ? null
                    : new EchoReference(played, reader.format().sampleRate(), raw)) {
                Enhancers enhancers = engines.forSound(reader.format(), input.seconds());
                new Transfer(reader, source, enhancers, reference, limits).run(input.isFile(), block -> {
                    take(block);
                    progress.accept(block.progress);
                });
                if (reference != null) {
                    reference.damage().ifPresent(warnings);
                    reference.trouble(enhancers.echoStates()).ifPresent(warnings);
                }
            }
            writer.finish();
            if (residue != null) {
                residue.endSound();
            }
            if (meter != null) {
                loudnesses.add(meter.finish());
            }
        }

        private void take(Block block) throws IOException {
            kept.restore(block.original, block.samples, position, block.frames);
            if (residue != null) {
                residue.write(block.original, block.samples, block.frames);
            }
            if (drawn != null) {
                drawn.before().add(block.original, 0, block.frames);
                drawn.after().add(block.samples, 0, block.frames);
            }
            if (meter != null) {
                meter.add(block.original, 0, block.frames);
            }
            speech.add(block);
            writer.write(block);
            position += block.frames;
        }
    }
}
