package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.training.data.ClipCache.Kind;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.batch.AllCores;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The recordings that scenes are mixed from. */
public final class Corpus {
    /** One speaker in so many is held out, and as large a share of each folder of noises or rooms. */
    private static final int HOLD_OUT = 16;

    /** A recording's own room and noise would be taught as part of the voice. */
    private static final double DRY_WEIGHT = 2;

    final Folders voices = new Folders();
    final Folders laughs = new Folders();
    final Folders noises = new Folders();

    /** Noises that are easily taken for a voice. */
    final Folders hardNoise = new Folders();

    final Folders rooms = new Folders();

    /** The share of a scene's layers of noise that are recordings. The rest is made. */
    final double recordedShare;

    private Corpus(double recordedShare) {
        this.recordedShare = recordedShare;
    }

    /** Files and folders of each kind of recording. A room is an impulse response. All but speech and noise may be empty. */
    public record Sources(
            List<Path> speech,
            List<Path> drySpeech,
            List<Path> laughter,
            List<Path> noise,
            List<Path> hardNoise,
            List<Path> rooms) {}

    /** Two corpora that share no file. */
    public record Split(Corpus training, Corpus heldOut) {}

    /** Reads all audio of the sources, through a cache in a folder. */
    public static Split read(Sources sources, Path cacheFolder, double recordedShare) {
        Corpus training = new Corpus(recordedShare);
        Corpus heldOut = new Corpus(recordedShare);
        ClipCache cache = new ClipCache(cacheFolder);
        deal(cache, sources.speech(), Kind.SPEECH, 1, training.voices, heldOut.voices);
        deal(cache, sources.drySpeech(), Kind.SPEECH, DRY_WEIGHT, training.voices, heldOut.voices);
        deal(cache, sources.laughter(), Kind.LAUGHTER, 1, training.laughs, heldOut.laughs);
        deal(cache, sources.noise(), Kind.NOISE, 1, training.noises, heldOut.noises);
        deal(cache, sources.hardNoise(), Kind.NOISE, 1, training.hardNoise, heldOut.hardNoise);
        deal(cache, sources.rooms(), Kind.ROOM, 1, training.rooms, heldOut.rooms);
        if (heldOut.voices.isEmpty() || heldOut.noises.isEmpty()) {
            throw new UserError("too little " + (heldOut.voices.isEmpty() ? "speech" : "noise")
                    + ": some is held out for validation, so one folder must have " + HOLD_OUT / 2
                    + " files with sound");
        }
        return new Split(training, heldOut);
    }

    private static void deal(
            ClipCache cache, List<Path> paths, Kind kind, double weight, Folders training, Folders heldOut) {
        for (List<Path> folder : byFolder(paths)) {
            // Where no speaker is named and drawn, the end of the folder is the best guess at other voices.
            boolean bySpeaker = kind == Kind.SPEECH && folder.stream().anyMatch(Corpus::isHeldOut);
            List<Clip> all = AllCores.map(folder, file -> cache.clip(file, kind));
            Map<Clip, Path> files = new HashMap<>();
            IntStream.range(0, all.size()).forEach(n -> files.put(all.get(n), folder.get(n)));
            List<Clip> clips =
                    all.stream().filter(clip -> !clip.parts().isEmpty()).toList();
            int kept = clips.size() - (clips.size() + HOLD_OUT / 2) / HOLD_OUT;
            Map<Boolean, List<Clip>> isHeldOut = IntStream.range(0, clips.size())
                    .boxed()
                    .collect(Collectors.partitioningBy(
                            n -> bySpeaker ? isHeldOut(files.getOrDefault(clips.get(n), folder.get(0))) : n >= kept,
                            Collectors.mapping(clips::get, Collectors.toList())));
            training.add(isHeldOut.getOrDefault(false, List.of()), weight);
            heldOut.add(isHeldOut.getOrDefault(true, List.of()), weight);
        }
    }

    /** A file's name gives its speaker before a hyphen. The draw goes by that name alone, so it is the same in all folders. */
    static boolean isHeldOut(Path speech) {
        String name = speech.getFileName().toString();
        int hyphen = name.indexOf('-');
        return hyphen > 0 && new Dice(name.substring(0, hyphen).hashCode()).below(HOLD_OUT) == 0;
    }

    private static Collection<List<Path>> byFolder(List<Path> paths) {
        return AudioFolder.expand(paths).stream()
                .collect(Collectors.groupingBy(
                        file -> file.toAbsolutePath().resolveSibling(""), LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
