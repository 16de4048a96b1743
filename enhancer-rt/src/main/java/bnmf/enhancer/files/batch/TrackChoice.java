package bnmf.enhancer.files.batch;

import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.export.Container;
import bnmf.enhancer.files.format.FileNames;
import bnmf.enhancer.files.format.ffmpeg.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Chooses which of an input's sounds are cleaned. */
public final class TrackChoice {
    private TrackChoice() {}

    /**
     * Returns an output for each audio track, counted from 1, where an output in a folder cannot hold them all: its own
     * name for the first, and talk.track2.wav for the second. Otherwise it is the one output, for the track 0.
     */
    public static Map<Integer, Path> spread(Path from, Path output) {
        Map<Integer, Path> outputs = new TreeMap<>();
        if (Files.isRegularFile(from)
                && Container.named(output)
                        .filter(kind -> !kind.holdsManySounds())
                        .isPresent()) {
            try (Input input = AudioFiles.recognise(from)) {
                List<Track> tracks = tracksOf(input);
                for (int track = 1; track <= tracks.size(); track++) {
                    if (tracks.get(track - 1).isDecodable()) {
                        Path name = FileNames.withExtension(
                                output, "track" + track + "." + AudioFolder.extension(output), false);
                        outputs.put(track, outputs.isEmpty() ? output : output.resolveSibling(name));
                    }
                }
            } catch (IOException toldWhenItIsCleaned) {
                outputs.clear();
            }
        }
        return outputs.size() > 1 ? outputs : Map.of(0, output);
    }

    private static List<Track> tracksOf(Input input) {
        return input.media().map(media -> media.all(Track.Kind.SOUND)).orElse(List.of());
    }

    /**
     * Returns the sounds, counted from 0, and warns of those that the output will lack.
     *
     * @param asked the one that the user wants, counted from 1; or 0 for all that the container can hold
     */
    static List<Integer> of(Input input, Container container, int asked, Consumer<String> warnings) throws IOException {
        if (asked > input.sounds()) {
            throw new IOException("it has no audio track " + asked + ", only " + input.sounds());
        }
        List<Track> tracks = tracksOf(input);
        if (tracks.isEmpty()) {
            return List.of(0);
        }
        List<Integer> chosen = IntStream.range(0, tracks.size())
                .filter(sound -> tracks.get(sound).isDecodable() && (asked == 0 || sound == asked - 1))
                .limit(container.holdsManySounds() ? tracks.size() : 1)
                .boxed()
                .toList();
        if (chosen.isEmpty()) {
            throw new IOException("ffmpeg cannot decode its sound, which is "
                    + tracks.get(Math.max(0, asked - 1)).codec());
        }
        for (int sound = 0; sound < tracks.size(); sound++) {
            Track track = tracks.get(sound);
            String leftOut = "audio track " + (sound + 1) + track.label() + " is left out";
            if (!track.isDecodable()) {
                // A copy would keep its noise, and a player may prefer it to the cleaned one.
                warnings.accept(leftOut + ", because ffmpeg cannot decode " + track.codec());
            } else if (!chosen.contains(sound) && !container.holdsManySounds() && asked == 0) {
                warnings.accept(leftOut + "; --track " + (sound + 1) + " chooses it");
            }
        }
        return chosen;
    }
}
