package bnmf.enhancer.live.supervision;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where the learned noises wait out a restart, and where noises that the user saves go. Every write is atomic. */
public final class StateFolder {
    private static final Logger LOG = LoggerFactory.getLogger(StateFolder.class);

    private static final String LEARNED = "learned-noise";
    private static final String ROOM = "room";
    private static final String EXTENSION = ".bnmf";

    private final Path folder;
    private final Set<String> failing = new HashSet<>();

    /** Makes the folder if need be, and fails at once if it cannot be written. */
    public StateFolder(Path folder) {
        this.folder = folder;
        PendingFile.checkWritable(folder.resolve(LEARNED + EXTENSION));
    }

    /** Returns the noise that an earlier run learned. A file that cannot be used is set aside, with a warning. */
    public Optional<SourceModel> recall() {
        return read(
                LEARNED,
                file -> Settings.builder()
                        .noiseModels(List.of(ModelFile.read(file)))
                        .build()
                        .noiseModels()
                        .get(0));
    }

    /** The same for the noises that an earlier run remembered. */
    public Optional<Room> recallRoom() {
        return read(ROOM, Room::read);
    }

    /** Stores the learned noise for the next run. A full disk is no reason to stop the audio, so it is only logged. */
    public void remember(SourceModel noise) {
        write(LEARNED, ModelFile.toBytes(noise));
    }

    /** The same for a room, if anything is known of it. */
    public void remember(Room room) {
        if (!room.noises().isEmpty()) {
            write(ROOM, room.toBytes());
        }
    }

    /** Stores a noise in a new file, and returns that file's name. */
    public synchronized String keep(SourceModel noise) {
        Path file = unused("noise", EXTENSION);
        PendingFile.write(file, ModelFile.toBytes(noise));
        LOG.info("saved the noise as {}", file);
        return String.valueOf(file.getFileName());
    }

    private interface Reader<T> {
        T read(Path file) throws IOException;
    }

    private <T> Optional<T> read(String stem, Reader<T> reader) {
        Path file = folder.resolve(stem + EXTENSION);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            return Optional.of(reader.read(file));
        } catch (IOException | IllegalArgumentException damage) {
            Path aside = unused(stem, ".damaged");
            try {
                Files.move(file, aside);
            } catch (IOException e) {
                throw UserError.about(file, e);
            }
            LOG.warn(
                    "{}: {}; it is set aside as {}, and the noise is learned afresh",
                    file,
                    damage.getMessage(),
                    aside.getFileName());
            return Optional.empty();
        }
    }

    private void write(String stem, byte[] content) {
        try {
            PendingFile.write(folder.resolve(stem + EXTENSION), content);
            failing.remove(stem);
        } catch (UserError e) {
            if (failing.add(stem)) {
                LOG.warn("the learned noise was not stored: {}", e.getMessage());
            }
        }
    }

    private Path unused(String stem, String extension) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> folder.resolve(stem + "-" + n + extension))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
    }
}
