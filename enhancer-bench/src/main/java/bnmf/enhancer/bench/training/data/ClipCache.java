package bnmf.enhancer.bench.training.data;

import static bnmf.enhancer.bench.training.data.Clip.FULL_RATE;
import static bnmf.enhancer.bench.training.data.Clip.NARROW_RATE;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.stft.Spectra;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** A folder of recordings that have been decoded and prepared, so that this is done once however often training starts. */
final class ClipCache {
    /** Part of each file's key. It changes with the way that clips are prepared or stored. */
    private static final int VERSION = 3;

    /** A recording with less of its power above 10 kHz has only a resampler's residue there. */
    private static final double LEAST_TOP_SHARE = 3e-6;

    /** A recording whose floor is nearer than this to its mean power would teach the network to keep noise. */
    private static final double SPEECH_FLOOR_DB = 34;

    /** There are too few laughs to ask as much. */
    private static final double LAUGHTER_FLOOR_DB = 18;

    private final Path folder;

    /** What a recording holds. */
    enum Kind {
        SPEECH,
        LAUGHTER,
        NOISE,
        ROOM
    }

    ClipCache(Path folder) {
        this.folder = folder;
    }

    /** Returns a recording's clip. One without sound has no parts. */
    Clip clip(Path recording, Kind kind) {
        String key = List.of(
                        VERSION,
                        kind,
                        recording.toAbsolutePath().normalize(),
                        recording.toFile().length(),
                        recording.toFile().lastModified())
                .toString();
        Path file = folder.resolve(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)) + ".clip");
        if (!Files.exists(file)) {
            prepare(Recording.read(recording, Terminal::warn), kind, file);
        }
        return Clip.open(file);
    }

    private static void prepare(Recording recording, Kind kind, Path file) {
        int rate = kind == Kind.ROOM || isFullBand(recording) ? FULL_RATE : NARROW_RATE;
        float[] samples = Resampler.convert(recording.samples(), recording.sampleRate(), rate);
        if (kind == Kind.SPEECH || kind == Kind.LAUGHTER) {
            float[] speech =
                    SpeechCleaner.clean(samples, rate, kind == Kind.SPEECH ? SPEECH_FLOOR_DB : LAUGHTER_FLOOR_DB);
            Clip.write(file, speech, rate, speech.length == 0 ? List.of() : SpeechCleaner.phrases(speech, rate));
        } else {
            float[] sound = trimmed(samples, kind == Kind.ROOM);
            int length = sound.length / (rate / NARROW_RATE);
            Clip.write(file, sound, rate, length > Spectra.FRAME_SIZE ? List.of(new Clip.Part(0, length)) : List.of());
        }
    }

    private static boolean isFullBand(Recording recording) {
        int rate = recording.sampleRate();
        if (rate < 2 * NARROW_RATE) {
            return false;
        }
        float[] top = recording.samples().clone();
        for (int order = 0; order < 6; order++) {
            Biquad.highPass(10_000, 0.8).apply(top, rate);
        }
        return Levels.power(top) > LEAST_TOP_SHARE * Levels.power(recording.samples());
    }

    /** Cuts off padding at the end, and from a room's response the time until the direct sound arrives. */
    private static float[] trimmed(float[] sound, boolean isRoom) {
        int end = sound.length;
        while (end > 0 && Math.abs(sound[end - 1]) < (isRoom ? 1e-6f : 1e-4f)) {
            end--;
        }
        int peak = 0;
        for (int n = 0; n < end && isRoom; n++) {
            peak = Math.abs(sound[n]) > Math.abs(sound[peak]) ? n : peak;
        }
        return Waves.normalise(Arrays.copyOfRange(sound, Math.max(0, peak - FULL_RATE / 1000), end));
    }
}
