package bnmf.enhancer.files.batch;

import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.export.Container;
import bnmf.enhancer.files.format.ffmpeg.Track;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Chooses which of an input's sounds are cleaned. */
final class TrackChoice {
    private TrackChoice() {}

    /**
     * Returns the sounds, counted from 0, and warns of those that the output will lack.
     *
     * @param asked the one that the user wants, counted from 1; or 0 for all that the container can hold
     */
    static List<Integer> of(Input input, Container container, int asked, Consumer<String> warnings) throws IOException {
        if (asked > input.sounds()) {
            throw new IOException("it has no audio track " + asked + ", only " + input.sounds());
        }
        List<Track> tracks =
                input.media().map(media -> media.all(Track.Kind.SOUND)).orElse(List.of());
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
            } else if (!chosen.contains(sound) && !container.holdsManySounds()) {
                warnings.accept(leftOut + "; --track " + (sound + 1) + " chooses it");
            }
        }
        return chosen;
    }
}
