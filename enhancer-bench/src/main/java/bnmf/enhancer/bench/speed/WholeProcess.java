package bnmf.enhancer.bench.speed;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What users pay: the CPU, memory and waiting of whole runs of {@code denoise}, start-up and compilation included. */
public final class WholeProcess implements AutoCloseable {
    static final double STEP_SECONDS = 0.016;

    private static final int FOLDER_FILES = 12;

    private final Path scratch = Files.createTempDirectory("enhancer-speed");
    private final Recording audio;
    private final double seconds;

    /** Prepares runs on audio that is repeated to last so long. */
    public WholeProcess(Recording audio, double seconds) throws IOException {
        this.audio = audio;
        this.seconds = seconds;
    }

    /** Runs the peer, if there is one, and each method. The peer is called as PROGRAM IN OUT. */
    public Table methods(Form form, @Nullable String peer) throws IOException, InterruptedException {
        Path input = write("long.wav", form, form.of(audio), seconds);
        Map<String, Usage> runs = runPeer(peer, input);
        runs.put("auto", denoise(List.of(), input, "out.wav"));
        if (form == Form.STEREO) {
            runs.put("auto, to FLAC", denoise(List.of(), input, "out.flac"));
        } else {
            runs.put("no-refine", denoise(List.of(), input, "out.wav", "--no-refine"));
            runs.put("online", denoise(List.of(), input, "out.wav", "--method", "online"));
            runs.put("hmm", denoise(List.of(), input, "out.wav", "--method", "hmm"));
            runs.put("alarms", denoise(List.of(), input, "out.wav", "--keep-sound", "alarms"));
            runs.put("normal-latency", denoise(List.of(), input, "out.wav", "--latency", "normal"));
            runs.put("low-latency", denoise(List.of(), input, "out.wav", "--low-latency"));
            runs.put("lowest-latency", denoise(List.of(), input, "out.wav", "--latency", "lowest"));
        }
        return costs(form.toString(), runs);
    }

    /** Runs the peer and the default, without echo cancellation and with it, on a call in which both ends always talk. */
    public Table echo(@Nullable String peer) throws IOException, InterruptedException {
        Form form = Form.MICROPHONE;
        float[] near = form.of(audio);
        float[] far = Waves.replay(near, near.length / 2, 1, near.length);
        float[] echo = Waves.replay(far, far.length - form.rate / 20, 1, far.length);
        new Effects(new Dice(1), form.rate).reverberate(echo, 0.4, 6);
        Path input = write("long.wav", form, Waves.scale(Waves.add(echo, near, 0, 1), 0.5), seconds);
        Path reference = write("far.wav", form, far, seconds);
        // The launcher's first run may make its archive of classes, which would spoil the difference.
        denoise(List.of(), write("short.wav", form, near, 1), "out.wav");
        Map<String, Usage> runs = runPeer(peer, input);
        Usage without = denoise(List.of(), input, "out.wav");
        Usage with = denoise(List.of(), input, "out.wav", "--echo-reference", reference.toString());
        runs.put("auto", without);
        runs.put("auto, with echo cancellation", with);
        runs.put("added", with.less(without));
        float[] right = Waves.replay(far, far.length / 3, 1, far.length);
        float[] both = new float[2 * far.length];
        for (int n = 0; n < far.length; n++) {
            both[2 * n] = far[n];
            both[2 * n + 1] = right[n];
        }
        Path stereo = write("far.wav", form.rate, 2, both, seconds);
        runs.put(
                "added by a stereo far end",
                denoise(List.of(), input, "out.wav", "--echo-reference", stereo.toString())
                        .less(without));
        return costs(form.toString(), runs);
    }

    private Map<String, Usage> runPeer(@Nullable String peer, Path input) throws IOException, InterruptedException {
        Map<String, Usage> runs = new LinkedHashMap<>();
        if (peer != null) {
            runs.put(
                    "peer",
                    Usage.of(
                            List.of(
                                    peer,
                                    input.toString(),
                                    scratch.resolve("out.wav").toString()),
                            ""));
        }
        return runs;
    }

    private Table costs(String title, Map<String, Usage> runs) {
        double peerSeconds = runs.containsKey("peer") ? runs.get("peer").cpuSeconds() : Double.NaN;
        Table table = new Table(title, "CPU us for 16 ms", "of the peer", "clock over CPU", "peak MB");
        runs.forEach((name, run) -> table.add(
                name,
                1e6 * run.cpuSeconds() / seconds * STEP_SECONDS,
                run.cpuSeconds() / peerSeconds,
                run.wallSeconds() / run.cpuSeconds(),
                run.peakMegabytes()));
        return table;
    }

    /** Times a 3 s file, and on Linux a folder on one core and on two. */
    public Table waits() throws IOException, InterruptedException {
        Form form = Form.MICROPHONE;
        float[] samples = form.of(audio);
        Path brief = write("short.wav", form, samples, 3);
        double[] starts = new double[5];
        for (int run = 0; run < starts.length; run++) {
            starts[run] = denoise(List.of(), brief, "out.wav").wallSeconds();
        }
        Arrays.sort(starts);
        Table table = new Table("job at " + form, "seconds").add("a 3 s file, median of 5", starts[starts.length / 2]);
        if (Files.isExecutable(Path.of("/usr/bin/taskset"))
                && Runtime.getRuntime().availableProcessors() > 1) {
            for (int n = 0; n < FOLDER_FILES; n++) {
                write("folder/" + n + ".wav", form, samples, seconds / FOLDER_FILES);
            }
            for (String cores : List.of("0", "0,1")) {
                Usage run = denoise(List.of("taskset", "-c", cores), scratch.resolve("folder"), "out");
                table.add(
                        FOLDER_FILES + " files on " + (cores.equals("0") ? "one core" : "two cores"),
                        run.wallSeconds());
            }
        }
        return table;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private Usage denoise(List<String> prefix, Path input, String output, String... flags)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(
                Usage.launcher(),
                "denoise",
                "--force",
                input.toString(),
                scratch.resolve(output).toString()));
        command.addAll(List.of(flags));
        return Usage.of(command, "");
    }

    private Path write(String name, Form form, float[] samples, double length) throws IOException {
        return write(name, form.rate, form.channels, samples, length);
    }

    private Path write(String name, int rate, int channels, float[] samples, double length) throws IOException {
        Path file = scratch.resolve(name);
        long frames = (long) (length * rate);
        int period = samples.length / channels;
        try (PendingFile pending = new PendingFile(file)) {
            AudioWriter writer = WavWriter.toFile(
                    pending.channel(), new PcmFormat(rate, channels, Encoding.SIGNED_16), frames, new Tags());
            for (long left = frames; left > 0; left -= period) {
                writer.write(samples, 0, (int) Math.min(left, period));
            }
            writer.finish();
            pending.commit();
        }
        return file;
    }
}
