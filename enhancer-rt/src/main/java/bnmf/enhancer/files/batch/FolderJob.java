package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.Likeness;
import bnmf.enhancer.files.NoSoundException;
import bnmf.enhancer.files.Privacy;
import bnmf.enhancer.files.export.Container;
import bnmf.enhancer.files.format.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Denoises the audio and video in a folder into another of the same structure, on all cores, going on past bad files. */
public final class FolderJob {
    private final Path from;
    private final Path to;
    private final Map<Path, Path> inputsByOutput = new LinkedHashMap<>();

    /** The one audio track, counted from 1, of each output that has siblings for the others. */
    private final Map<Path, Integer> tracks = new HashMap<>();

    private final Queue<String> results = new ConcurrentLinkedQueue<>();
    private final Queue<String> failures = new ConcurrentLinkedQueue<>();
    private final Queue<Path> skipped = new ConcurrentLinkedQueue<>();
    private final AtomicInteger done = new AtomicInteger();
    private volatile boolean faulted;

    /**
     * How a job went.
     *
     * @param results the lines that the files gave
     * @param failures a line for each
     * @param skipped the files that hold no audio
     * @param faulted whether a failure was this program's fault
     */
    public record Outcome(int done, List<String> results, List<String> failures, List<Path> skipped, boolean faulted) {
        /** Says whether something was done, and nothing failed. */
        public boolean succeeded() {
            return done > 0 && failures.isEmpty();
        }

        /** Returns the lines that tell the user of it: none, if every file was done. */
        public List<String> report(boolean namesSkipped) {
            List<String> lines = new ArrayList<>();
            if (namesSkipped) {
                skipped.forEach(file -> lines.add(file + ": skipped, as it has no audio"));
            }
            lines.addAll(failures);
            int failed = failures.size();
            String count = failed > 0 ? failed + " of " + (done + failed) + " files failed" : done + " done";
            if (!skipped.isEmpty()) {
                lines.add(count + "; " + skipped.size() + " skipped, with no audio (--verbose names them)");
            } else if (failed > 0) {
                lines.add(count);
            }
            return lines;
        }
    }

    /**
     * Finds the work, and refuses before any is done if it could harm an input or lose an output, or lacks an encoder.
     *
     * @param extension of every output, or null to keep each file's name
     * @param spreadsTracks whether each audio track gets a file of its own, where the format holds only one
     */
    public FolderJob(Path from, Path to, @Nullable String extension, boolean spreadsTracks) {
        this.from = from;
        this.to = to;
        if (to.equals(Denoiser.PIPE) || (Files.exists(to) && !Files.isDirectory(to))) {
            throw new UserError(to + ": the input is a folder, so the output must be one too");
        }
        if (Denoiser.isSameFile(from, to)) {
            throw new UserError(to + ": the output is the input; choose another folder");
        }
        Map<Path, Likeness> files = AudioFolder.survey(
                from, folder -> !Denoiser.isSameFile(folder, to), error -> failures.add(error.getMessage()));
        List<Path> unknown = files.keySet().stream()
                .filter(file -> files.get(file) == Likeness.UNKNOWN)
                .toList();
        List<Boolean> readable = unknown.isEmpty() ? List.of() : AllCores.map(unknown, FolderJob::isReadable);
        for (int n = 0; n < unknown.size(); n++) {
            files.put(unknown.get(n), readable.get(n) ? Likeness.VIDEO : Likeness.OTHER);
        }
        plan(files, extension);
        if (inputsByOutput.isEmpty()) {
            throw new UserError(failures.isEmpty() ? from + ": there is no audio in it" : failures.element());
        }
        if (spreadsTracks) {
            planTracks();
        }
        Set<Path> realInputs = files.keySet().stream()
                .filter(file -> files.get(file) != Likeness.OTHER)
                .map(FolderJob::real)
                .collect(Collectors.toSet());
        for (Path output : inputsByOutput.keySet()) {
            if (realInputs.contains(real(output))) {
                throw new UserError(output + ": this output is also an input; choose another folder");
            }
            try {
                Container.named(output).orElse(Container.WAV).checkInstalled();
            } catch (IOException e) {
                throw UserError.about(output, e);
            }
        }
    }

    /** Does the files, longest first so that the cores finish together, and tells {@code progress} the share that is done. */
    public Outcome run(Denoiser denoiser, DoubleConsumer progress) {
        Map<Path, Long> sizes = new HashMap<>();
        inputsByOutput.values().forEach(input -> sizes.put(input, 1 + size(input)));
        double total = sizes.values().stream().mapToLong(size -> size).sum();
        List<Map.Entry<Path, Path>> work = new ArrayList<>(inputsByOutput.entrySet());
        work.sort(Comparator.comparing((Map.Entry<Path, Path> job) -> sizes.get(job.getValue()))
                .reversed());
        DoubleAdder finished = new DoubleAdder();
        AllCores.forEach(work, job -> {
            double weight = sizes.getOrDefault(job.getValue(), 0L) / total;
            double[] reached = {0};
            DoubleConsumer step = share -> {
                finished.add(weight * (share - reached[0]));
                reached[0] = share;
                progress.accept(finished.sum());
            };
            denoise(denoiser, job.getValue(), job.getKey(), step);
            step.accept(1);
        });
        return new Outcome(
                done.get(),
                results.stream().sorted().toList(),
                failures.stream().sorted().toList(),
                skipped.stream().sorted().toList(),
                faulted);
    }

    private void denoise(Denoiser denoiser, Path input, Path output, DoubleConsumer progress) {
        try {
            createFolderOf(input, output);
            results.addAll(denoiser.ofTrack(tracks.getOrDefault(output, 0)).run(input, output, progress));
            done.incrementAndGet();
        } catch (UserError e) {
            if (e.getCause() instanceof NoSoundException) {
                skipped.add(input);
            } else {
                failures.add(e.getMessage());
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            failures.add(input + ": internal fault: " + e + "; run it alone with --verbose to see where");
            faulted = true;
        }
    }

    /** A video often lies beside its own sound or a converted copy. Then it keeps its extension: talk.avi.wav. */
    private void plan(Map<Path, Likeness> files, @Nullable String extension) {
        Map<Path, List<Path>> rivals = new LinkedHashMap<>();
        files.forEach((input, likeness) -> {
            if (likeness == Likeness.OTHER) {
                skipped.add(input);
            } else {
                Path twin = to.resolve(from.relativize(input));
                Path output = extension == null
                        ? twin
                        : twin.resolveSibling(FileNames.withExtension(input, extension, false));
                rivals.computeIfAbsent(output, unused -> new ArrayList<>()).add(input);
            }
        });
        rivals.forEach((shortName, inputs) -> {
            for (Path input : inputs) {
                boolean yields = inputs.size() > 1 && files.get(input) == Likeness.VIDEO;
                Path output = extension != null && yields
                        ? shortName.resolveSibling(FileNames.withExtension(input, extension, true))
                        : shortName;
                assign(output, input);
            }
        });
    }

    private void planTracks() {
        List<Map.Entry<Path, Path>> jobs =
                List.copyOf(Map.copyOf(inputsByOutput).entrySet());
        List<Map<Integer, Path>> spread = AllCores.map(jobs, job -> TrackChoice.spread(job.getValue(), job.getKey()));
        for (int n = 0; n < jobs.size(); n++) {
            Path input = jobs.get(n).getValue();
            spread.get(n).forEach((track, output) -> {
                assign(output, input);
                tracks.put(output, track);
            });
        }
    }

    private void assign(Path output, Path input) {
        Path rival = inputsByOutput.put(output, input);
        if (rival != null && !rival.equals(input)) {
            throw new UserError(rival + " and " + input + " would both become " + output + "; rename one");
        }
    }

    /** A folder may be all that keeps its files private, so each new one is as private as its twin. */
    private synchronized void createFolderOf(Path input, Path output) {
        Path twin = from;
        Path folder = to;
        Path within = from.relativize(input);
        try {
            for (Path name : within) {
                if (!Files.isDirectory(folder)) {
                    Files.createDirectories(
                            Objects.requireNonNull(folder.toAbsolutePath().getParent()));
                    Privacy.USUAL.and(twin).createFolder(folder);
                }
                twin = twin.resolve(name);
                folder = folder.resolve(name);
            }
        } catch (IOException e) {
            throw UserError.about(output, e);
        }
    }

    private static boolean isReadable(Path file) {
        try (Input input = AudioFiles.recognise(file)) {
            return input.sounds() > 0;
        } catch (IOException notAudio) {
            return false;
        }
    }

    private static long size(Path file) {
        try {
            return Files.size(file);
        } catch (IOException toldWhenItIsRead) {
            return 0;
        }
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException doesNotExist) {
            return file.toAbsolutePath();
        }
    }
}
