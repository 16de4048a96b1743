package bnmf.enhancer.live.supervision;

import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where the learned noises and the page's settings wait out a restart, and where noises that the user saves go. Every write is atomic. */
public final class StateFolder {
    private static final Logger LOG = LoggerFactory.getLogger(StateFolder.class);

    private static final String LEARNED = "learned-noise.bnmf";
    private static final String ROOM = "room.bnmf";
    private static final Pattern SAVED = Pattern.compile("noise-\\d{1,9}\\.bnmf");

    private final Path folder;
    private final Set<String> failing = new HashSet<>();
    private final AtomicInteger keptInThisRun = new AtomicInteger();

    /** Makes the folder if need be, and fails at once if it cannot be written. */
    public StateFolder(Path folder) {
        this.folder = folder;
        PendingFile.checkWritable(folder.resolve(ROOM));
    }

    /**
     * Returns the noises that an earlier run knew. A file that cannot be used is set aside, with a warning. A folder may have the
     * noise that was sounding as a model of its own, which counts until the room has one.
     */
    public Room recall() {
        List<Room.Noise> noises =
                new ArrayList<>(read(ROOM, Room::read).orElse(Room.EMPTY).noises());
        if (noises.size() < Room.MAX_NOISES && noises.stream().allMatch(noise -> noise.familiarity() > 0)) {
            read(
                            LEARNED,
                            file -> Settings.builder()
                                    .noiseModels(List.of(ModelFile.read(file)))
                                    .build()
                                    .noiseModels()
                                    .get(0))
                    .ifPresent(model -> noises.add(0, LearnedNoise.sounding(model)));
        }
        return new Room(noises);
    }

    /** Stores a room for the next run, if anything is known of it. A full disk is no reason to stop the audio, so it is only logged. */
    public void remember(Room room) {
        if (!room.noises().isEmpty()) {
            write(ROOM, room.toBytes());
        }
    }

    /** Stores a noise in a new file, and returns that file's name. */
    public synchronized String keep(SourceModel noise) {
        Path file = unused("noise", ".bnmf");
        PendingFile.write(file, ModelFile.toBytes(noise));
        keptInThisRun.incrementAndGet();
        LOG.info("saved the noise as {}", file);
        return String.valueOf(file.getFileName());
    }

    /** Returns how many files {@link #keep} has added, without a look at the disk. */
    public int keptInThisRun() {
        return keptInThisRun.get();
    }

    /** Returns the names of the files that {@link #keep} has written, oldest first. */
    public List<String> kept() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(SAVED.asMatchPredicate())
                    .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                    .toList();
        } catch (IOException e) {
            throw UserError.about(folder, e);
        }
    }

    /** Returns the noise in one of those files, if there is such a file and it is whole. */
    public Optional<SourceModel> kept(String name) {
        try {
            return SAVED.matcher(name).matches() ? Optional.of(ModelFile.read(folder.resolve(name))) : Optional.empty();
        } catch (IOException unfit) {
            return Optional.empty();
        }
    }

    /** Makes something of a file, or throws an exception that says what is wrong with it. */
    public interface Reader<T> {
        T read(Path file) throws IOException;
    }

    /** Returns what a file of this name holds, if there is one. One that cannot be used is set aside, with a warning. */
    public <T> Optional<T> read(String name, Reader<T> reader) {
        Path file = folder.resolve(name);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            return Optional.of(reader.read(file));
        } catch (IOException | IllegalArgumentException damage) {
            Path aside = unused(name.substring(0, name.lastIndexOf('.')), ".damaged");
            try {
                Files.move(file, aside);
            } catch (IOException e) {
                throw UserError.about(file, e);
            }
            LOG.warn(
                    "{}: {}; it is set aside as {}, and this run starts without it",
                    file,
                    damage.getMessage(),
                    aside.getFileName());
            return Optional.empty();
        }
    }

    /** Replaces a file, and says whether it could. Of failures in a row only the first is logged. */
    public synchronized boolean write(String name, byte[] content) {
        try {
            PendingFile.write(folder.resolve(name), content);
            failing.remove(name);
            return true;
        } catch (UserError e) {
            if (failing.add(name)) {
                LOG.warn("the state was not stored: {}", e.getMessage());
            }
            return false;
        }
    }

    private Path unused(String stem, String extension) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> folder.resolve(stem + "-" + n + extension))
                // Of a folder that cannot be looked into, no name is known to be free. The write then says what is
                // wrong.
                .filter(file -> !Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }
}
