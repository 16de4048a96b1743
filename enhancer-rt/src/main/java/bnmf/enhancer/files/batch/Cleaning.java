package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.picture.Comparison;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Takes the chosen sounds of one input through the engine, in turn. What goes wrong with the input is a {@link UserError}. */
final class Cleaning {
    /** Gives the writer for each sound. */
    interface Writers {
        AudioWriter next(AudioReader reader) throws IOException;
    }

    private final Engines engines;
    private final Input input;
    private final String source;
    private final List<Integer> sounds;
    private final boolean isDrawn;
    private final DoubleConsumer progress;
    private final Consumer<String> warnings;
    private @Nullable Comparison comparison;

    /** The first sound can be drawn. */
    Cleaning(
            Engines engines,
            Input input,
            String source,
            List<Integer> sounds,
            boolean isDrawn,
            DoubleConsumer progress,
            Consumer<String> warnings) {
        this.engines = engines;
        this.input = input;
        this.source = source;
        this.sounds = sounds;
        this.isDrawn = isDrawn;
        this.progress = progress;
        this.warnings = warnings;
    }

    void run(Path target, Writers writers) throws IOException {
        for (int done = 0; done < sounds.size(); done++) {
            try (AudioReader reader = open(sounds.get(done))) {
                Comparison drawn = isDrawn && done == 0 ? new Comparison(reader.format()) : null;
                comparison = done == 0 ? drawn : comparison;
                AudioWriter writer = writers.next(reader);
                double before = done;
                new Transfer(reader, source, engines.forSound(reader.format(), input.seconds()), writer, drawn)
                        .run(input.isFile(), share -> progress.accept((before + share) / sounds.size()));
                reader.damage().ifPresent(damage -> warnings.accept(source + ": " + damage));
                if (writer.clipped() > 0) {
                    warnings.accept(target + ": " + writer.clipped() + " samples were clipped at full scale");
                }
            }
        }
        progress.accept(1);
    }

    /** Returns the PNG image of a run that was drawn. */
    byte[] picture() {
        return Objects.requireNonNull(comparison).png();
    }

    private AudioReader open(int sound) {
        try {
            return input.open(sound);
        } catch (IOException e) {
            throw UserError.about(source, e);
        }
    }
}
