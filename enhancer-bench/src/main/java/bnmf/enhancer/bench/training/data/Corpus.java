package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.training.data.ClipCache.Kind;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.batch.AllCores;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The recordings that scenes are mixed from. */
public final class Corpus {
    /** One file in so many is held out: the last ones of each folder, which keeps a speaker's files together. */
    private static final int HOLD_OUT = 16;

    final Folders voices = new Folders();
    final Folders noises = new Folders();

    /** Noises that are easily taken for a voice. */
    final Folders hardNoise = new Folders();

    final Folders rooms = new Folders();

    /** The share of a scene's layers of noise that are recordings. The rest is made. */
    final double recordedShare;

    private Corpus(double recordedShare) {
        this.recordedShare = recordedShare;
    }

    /** Files and folders of clean speech, of noise, of hard noise, and of rooms' impulse responses. The last two may be empty. */
    public record Sources(List<Path> speech, List<Path> noise, List<Path> hardNoise, List<Path> rooms) {}

    /** Two corpora that share no file. */
    public record Split(Corpus training, Corpus heldOut) {}

    /** Reads all audio of the sources, through a cache in a folder. */
    public static Split read(Sources sources, Path cacheFolder, double recordedShare) {
        Corpus training = new Corpus(recordedShare);
        Corpus heldOut = new Corpus(recordedShare);
        ClipCache cache = new ClipCache(cacheFolder);
        deal(cache, sources.speech(), Kind.SPEECH, training.voices, heldOut.voices);
        deal(cache, sources.noise(), Kind.NOISE, training.noises, heldOut.noises);
        deal(cache, sources.hardNoise(), Kind.NOISE, training.hardNoise, heldOut.hardNoise);
        deal(cache, sources.rooms(), Kind.ROOM, training.rooms, heldOut.rooms);
        if (heldOut.voices.isEmpty() || heldOut.noises.isEmpty()) {
            throw new UserError("too little " + (heldOut.voices.isEmpty() ? "speech" : "noise")
                    + ": some is held out for validation, so one folder must have " + HOLD_OUT / 2
                    + " files with sound");
        }
        return new Split(training, heldOut);
    }

    private static void deal(ClipCache cache, List<Path> paths, Kind kind, Folders training, Folders heldOut) {
        for (List<Path> folder : byFolder(paths)) {
            List<Clip> clips = AllCores.map(folder, file -> cache.clip(file, kind)).stream()
                    .filter(clip -> !clip.parts().isEmpty())
                    .toList();
            int kept = clips.size() - (clips.size() + HOLD_OUT / 2) / HOLD_OUT;
            training.add(clips.subList(0, kept));
            heldOut.add(clips.subList(kept, clips.size()));
        }
    }

    private static Collection<List<Path>> byFolder(List<Path> paths) {
        return AudioFolder.expand(paths).stream()
                .collect(Collectors.groupingBy(
                        file -> file.toAbsolutePath().resolveSibling(""), LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
