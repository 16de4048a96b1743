package bnmf.enhancer.live.meter;

import bnmf.enhancer.taught.KeptSounds;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The part of the {@link Meters} that tells which kept sounds are heard. */
public final class SoundMeters {
    /** The engine's own word lasts 1.5 s. This only bridges the time between two hops, and ends with the audio. */
    private static final long HEARD_MILLIS = 300;

    private volatile Board board = new Board(List.of());

    /**
     * One kept sound at one moment.
     *
     * @param times how often it has begun since the start
     * @param lastMillis when it was last heard, since 1970
     */
    public record Sound(String name, boolean heard, long times, OptionalLong lastMillis) {}

    /** Takes what the engine knows after a hop. It allocates only when the sounds are others. */
    @SuppressWarnings("ReferenceEquality")
    public void show(@Nullable KeptSounds kept) {
        List<String> names = kept == null ? List.of() : kept.names();
        Board now = board;
        if (names != now.names) {
            now = now.renamed(names);
            board = now;
        }
        for (int sound = 0; kept != null && sound < names.size(); sound++) {
            if (kept.hears(sound)) {
                long millis = System.currentTimeMillis();
                now.times.addAndGet(sound, millis - now.lastMillis.getAndSet(sound, millis) > HEARD_MILLIS ? 1 : 0);
            }
        }
    }

    List<Sound> read() {
        Board now = board;
        return IntStream.range(0, now.names.size())
                .mapToObj(sound -> {
                    long last = now.lastMillis.get(sound);
                    return new Sound(
                            now.names.get(sound),
                            System.currentTimeMillis() - last <= HEARD_MILLIS,
                            now.times.get(sound),
                            last == 0 ? OptionalLong.empty() : OptionalLong.of(last));
                })
                .toList();
    }

    private static final class Board {
        final List<String> names;
        final AtomicLongArray times;
        final AtomicLongArray lastMillis;

        Board(List<String> names) {
            this.names = names;
            times = new AtomicLongArray(names.size());
            lastMillis = new AtomicLongArray(names.size());
        }

        /** A sound keeps its past over a change of the settings. */
        Board renamed(List<String> others) {
            Board next = new Board(others);
            for (int sound = 0; sound < others.size(); sound++) {
                int before = names.indexOf(others.get(sound));
                next.times.set(sound, before < 0 ? 0 : times.get(before));
                next.lastMillis.set(sound, before < 0 ? 0 : lastMillis.get(before));
            }
            return next;
        }
    }
}
