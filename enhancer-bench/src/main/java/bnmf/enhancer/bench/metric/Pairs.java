package bnmf.enhancer.bench.metric;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Levels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Matches clean and noisy recordings by name, whatever their extensions. */
public final class Pairs {
    private Pairs() {}

    /** A reference and the same speech in noise. */
    public record Pair(String name, Path clean, Path noisy) {}

    /** Returns the pairs that can be scored, and tells {@code faults} of every file that cannot. */
    public static List<Pair> of(Path cleanFolder, Path noisyFolder, Consumer<String> faults) {
        Map<String, Path> clean = byName(cleanFolder, faults);
        Map<String, Path> noisy = byName(noisyFolder, faults);
        List<Pair> pairs = new ArrayList<>();
        clean.forEach((name, file) -> {
            Path partner = noisy.remove(name);
            try {
                if (partner == null) {
                    throw new UserError(file + ": it has no partner in " + noisyFolder);
                }
                check(file, partner);
                pairs.add(new Pair(name, file, partner));
            } catch (UserError e) {
                faults.accept(String.valueOf(e.getMessage()));
            }
        });
        noisy.values().forEach(file -> faults.accept(file + ": it has no partner in " + cleanFolder));
        return pairs;
    }

    private static Map<String, Path> byName(Path folder, Consumer<String> faults) {
        Map<String, Path> files = new TreeMap<>();
        for (Path file : AudioFolder.expand(List.of(folder))) {
            Path other = files.putIfAbsent(
                    folder.relativize(file)
                            .resolveSibling(AudioFolder.stem(file))
                            .toString(),
                    file);
            if (other != null) {
                faults.accept(file + ": it has the same name as " + other);
            }
        }
        return files;
    }

    private static void check(Path cleanFile, Path noisyFile) {
        Recording clean = whole(cleanFile);
        Recording noisy = whole(noisyFile);
        if (clean.sampleRate() != noisy.sampleRate()) {
            throw new UserError(noisyFile + ": its rate is " + noisy.sampleRate() + " Hz and its reference's "
                    + clean.sampleRate());
        }
        if (clean.samples().length != noisy.samples().length) {
            throw new UserError(noisyFile + ": it has " + noisy.samples().length + " samples and its reference "
                    + clean.samples().length);
        }
        if (Double.isNaN(Stoi.of(clean.atModelRate(), noisy.atModelRate()))) {
            throw new UserError(cleanFile + ": it has less than 0.4 s of speech, which is too little to score");
        }
    }

    private static Recording whole(Path file) {
        Recording recording = Recording.read(file, damage -> {
            throw new UserError(damage);
        });
        double power = Levels.power(recording.samples());
        if (!Double.isFinite(power) || power < 1e-9) {
            throw new UserError(
                    file + (Double.isFinite(power) ? ": it is silent" : ": it has samples that are not finite"));
        }
        return recording;
    }
}
