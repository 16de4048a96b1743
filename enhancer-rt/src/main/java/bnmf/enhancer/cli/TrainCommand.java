package bnmf.enhancer.cli;

import bnmf.enhancer.ModelTrainer;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.Privacy;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Make a model from recordings of clean speech, of one type of noise, or of a sound to keep.")
final class TrainCommand implements Callable<Integer> {
    /** A long recording is read about four minutes at a time. */
    private static final int PIECE_SECONDS = 240;

    @Parameters(index = "0", paramLabel = "speech|noise|sound", description = "What the recordings hold.")
    Kind kind;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "Files, and folders of them.")
    List<Path> paths;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            description = "The file to write.")
    Path output;

    @Option(
            names = "--name",
            paramLabel = "TEXT",
            description = "The noise's or the sound's name; by default the file's.")
    @Nullable
    String name;

    @Option(
            names = "--vectors",
            paramLabel = "N",
            description = "The size of the basis (default: 60 for speech, 32 for noise, 16 for a sound).")
    @Nullable
    Integer vectors;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Variational iterations (default: ${DEFAULT-VALUE}).")
    int iterations = ModelTrainer.USUAL_ITERATIONS;

    @Option(
            names = "--max-frames",
            paramLabel = "N",
            description = "Train on a sample of this many 16 ms frames (default: ${DEFAULT-VALUE}).")
    int maxFrames = ModelTrainer.USUAL_FRAMES;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same model (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(
            names = {"-f", "--force"},
            description = "Replace a model that exists.")
    boolean force;

    @Override
    public Integer call() {
        List<Path> files = AudioFolder.expand(paths);
        checkOutput(files);
        try {
            String modelName = Objects.requireNonNullElse(name, AudioFolder.stem(output));
            ModelTrainer trainer =
                    ModelTrainer.of(kind, modelName, maxFrames, seed).iterations(iterations);
            if (vectors != null) {
                trainer.vectors(vectors);
            }
            read(files, trainer);
            SourceModel model;
            try (Progress progress = new Progress("Training", iterations)) {
                model = trainer.train(bound -> {
                    progress.advance();
                    if (Terminal.isVerbose()) {
                        Terminal.say(Text.format("lower bound %.4f a frame", bound));
                    }
                });
            }
            Privacy privacy = Privacy.USUAL;
            for (Path file : files) {
                privacy = privacy.and(file);
            }
            PendingFile.write(output, ModelFile.toBytes(model), force, privacy);
            System.out.println(Text.printable(Text.format(
                    "%s: %d vectors from %d frames, %s %.1f",
                    output,
                    model.vectors(),
                    trainer.frames(),
                    kind == Kind.SOUND ? "tones at a time" : "activation shape",
                    model.activationShape())));
        } catch (IllegalArgumentException e) {
            throw new UserError(String.valueOf(e.getMessage()), e);
        }
        return 0;
    }

    private void checkOutput(List<Path> inputs) {
        if (inputs.stream().anyMatch(input -> Denoiser.isSameFile(input, output))) {
            throw new UserError(output + ": the output is an input; choose another name");
        }
        if (!force && Files.exists(output)) {
            throw new UserError(output + ": it exists; give --force to replace it");
        }
        PendingFile.checkWritable(output);
    }

    private static void read(List<Path> files, ModelTrainer trainer) {
        try (Progress progress = new Progress("Reading", files.size())) {
            for (Path file : files) {
                try (AudioReader reader = AudioFiles.open(file)) {
                    int piece = PIECE_SECONDS * reader.format().sampleRate();
                    boolean isFirst = true;
                    for (Recording part = Recording.read(reader, piece);
                            part.samples().length > (isFirst ? 0 : part.sampleRate());
                            part = Recording.read(reader, piece)) {
                        trainer.add(part.samples(), part.sampleRate());
                        isFirst = false;
                    }
                    reader.damage().ifPresent(damage -> Terminal.warn(file + ": " + damage));
                } catch (IOException e) {
                    throw UserError.about(file, e);
                } catch (IllegalArgumentException e) {
                    throw new UserError(file + ": " + e.getMessage(), e);
                }
                progress.advance();
            }
        }
    }
}
