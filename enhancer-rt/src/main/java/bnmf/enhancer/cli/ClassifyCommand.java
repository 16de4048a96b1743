package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.StandardOutput;
import bnmf.enhancer.naming.NoiseClassifier;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "classify", description = "Print the probability of each noise type over time, as CSV.")
final class ClassifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The recording.")
    Path file;

    @Option(
            names = "--interval",
            paramLabel = "SECONDS",
            description = "The time between rows (default: ${DEFAULT-VALUE}).")
    double interval = 0.5;

    @Option(names = "--speech", description = "Add a last column: the mean probability of speech since the row before.")
    boolean speech;

    @Mixin
    final Flags flags = new Flags(Group.METHOD);

    private final OutputStream out = StandardOutput.open();
    private double speechSum;
    private long speechFrames;

    @Override
    public Integer call() {
        if (!(interval >= 0.016 && interval <= 86_400)) {
            throw new UserError("--interval: must be from 0.016 to 86400, not " + interval);
        }
        Configuration configuration = flags.configuration();
        Ignored ignored = new Ignored(configuration);
        Stream.of(Options.VOICES, Options.REFINER_MODEL)
                .filter(option -> flags.gives(option) && !speech)
                .forEach(option -> ignored.add(option, "the refiner runs only with --speech"));
        if (flags.gives(Options.MAX_ATTENUATION)) {
            ignored.add(Options.MAX_ATTENUATION, "no sound is written");
        }
        ignored.lines().forEach(Terminal::warn);
        // No sound is wanted, so the refiner runs only to judge speech, and every type is looked at in every frame.
        Settings configured = configuration.settings();
        Settings attentive = configured.toBuilder()
                .refine(speech && configured.refines())
                .set(Parameter.HMM_RESTING_PROBABILITY, 0)
                .build();
        try (AudioReader reader = AudioFiles.open(file)) {
            classify(reader, attentive);
            reader.damage().ifPresent(damage -> Terminal.warn(file + ": " + damage));
        } catch (IOException e) {
            throw UserError.about(file, e);
        } catch (UncheckedIOException e) {
            StandardOutput.failUnlessClosed(Objects.requireNonNull(e.getCause()));
        }
        return 0;
    }

    private void classify(AudioReader reader, Settings settings) throws IOException {
        PcmFormat format = reader.format();
        Engine analyser = new Engine(Runner.kernels(), settings, format.sampleRate(), format.channels(), Runnable::run);
        BlockAdapter blocks = new BlockAdapter(analyser, format.channels());
        NoiseClassifier classifier = analyser.classifier();
        print("seconds,likeliest,"
                + classifier.names().stream().map(Text::csvField).collect(Collectors.joining(","))
                + (speech ? ",speech" : ""));
        int hop = analyser.layout().hop();
        long rowFrames = Math.round(interval * format.sampleRate());
        float[] block = new float[4096 * format.channels()];
        long total = 0;
        for (int frames = reader.read(block); frames > 0; frames = reader.read(block)) {
            for (int done = 0; done < frames; ) {
                int count = (int) Math.min(Math.min(frames - done, hop - total % hop), rowFrames - total % rowFrames);
                blocks.process(block, done * format.channels(), block, done * format.channels(), count);
                speechSum += speech ? count * analyser.speechProbability() : 0;
                speechFrames += count;
                done += count;
                total += count;
                if (total % rowFrames == 0) {
                    printRow((double) total / format.sampleRate(), classifier);
                }
            }
        }
        if (total % rowFrames != 0) {
            printRow((double) total / format.sampleRate(), classifier);
        }
    }

    private void printRow(double seconds, NoiseClassifier classifier) {
        StringBuilder row = new StringBuilder(Text.format("%.3f,", seconds));
        row.append(Text.csvField(classifier.names().get(classifier.likeliest())));
        for (int type = 0; type < classifier.names().size(); type++) {
            row.append(Text.format(",%.3f", classifier.probability(type)));
        }
        if (speech) {
            row.append(Text.format(",%.3f", speechSum / speechFrames));
        }
        speechSum = 0;
        speechFrames = 0;
        print(row);
    }

    private void print(CharSequence line) {
        try {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
