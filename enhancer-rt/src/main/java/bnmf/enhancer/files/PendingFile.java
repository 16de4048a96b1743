package bnmf.enhancer.files;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.format.FileNames;
import bnmf.enhancer.files.format.ffmpeg.Ffmpeg;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * An output that appears whole or not at all. It is written under a hidden name beside its target and renamed on
 * {@link #commit}. Closing it without that, or the end of the process, removes it, unless it has been {@link #show shown}.
 */
public final class PendingFile implements Closeable {
    /** Guarded by itself. */
    private static final Set<Path> UNFINISHED = new HashSet<>();

    private static boolean exiting;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(PendingFile::removeUnfinished, "remove-unfinished"));
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
        }
    }

    private final Path target;
    private final Path temporary;
    private final Privacy privacy;
    private final FileChannel channel;
    private Path present;
    private boolean committed;

    /** Starts a file, and any folders that it needs. A target that is a link is written through. */
    public PendingFile(Path file) throws IOException {
        this(file, Privacy.USUAL);
    }

    /** Does the same for a file that not all may read. */
    public PendingFile(Path file, Privacy privacy) throws IOException {
        this.privacy = privacy;
        target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException("it exists and is not an ordinary file");
        }
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        temporary = folder.resolve(
                ".enhancer-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        present = temporary;
        synchronized (UNFINISHED) {
            if (exiting) {
                throw new InterruptedIOException("the program is stopping");
            }
            channel = privacy.and(target).createFile(temporary);
            UNFINISHED.add(temporary);
        }
    }

    /** Writes a whole file, and waits until the disk has it. */
    public static void write(Path file, byte[] content) {
        write(file, content, true);
    }

    /** Does the same, but fails if the file exists by then and may not be replaced. */
    public static void write(Path file, byte[] content, boolean replaces) {
        write(file, content, replaces, Privacy.USUAL);
    }

    /** Does the same for a file that not all may read. */
    public static void write(Path file, byte[] content, boolean replaces, Privacy privacy) {
        try (PendingFile pending = new PendingFile(file, privacy)) {
            Channels.newOutputStream(pending.channel).write(content);
            pending.channel.force(true);
            pending.commit(replaces);
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }

    /** Writes a whole file of text in UTF-8. */
    public static void write(Path file, CharSequence content) {
        write(file, content.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Fails now, before long work, if the file could not be written afterwards. */
    public static void checkWritable(Path file) {
        try {
            new PendingFile(file).close();
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }

    /** Says whether a file is an output in the making, or one that a killed process left. */
    static boolean isTemporary(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.startsWith(".enhancer-") && name.endsWith(".part");
    }

    public FileChannel channel() {
        return channel;
    }

    /** Returns its present name, under which another program may write it. */
    public Path path() {
        return present;
    }

    public boolean isVisible() {
        return !present.equals(temporary);
    }

    public boolean isCommitted() {
        return committed;
    }

    /** Gives the file its name, which must be free, while it is still written. From then on nothing removes it. */
    public void show() throws IOException {
        try {
            takeFreeName(target);
        } catch (FileAlreadyExistsException e) {
            throw new IOException("it exists, as something else wrote it meanwhile; give --force to replace it", e);
        }
    }

    /** Does the same with a name like talk.unfinished.wav, which it has until it is committed. */
    public void showBeside(String extension) throws IOException {
        for (int n = 1; !isVisible(); n++) {
            String ending = "unfinished" + (n == 1 ? "" : "-" + n) + "." + extension;
            Path name = target.resolveSibling(FileNames.withExtension(target, ending, false));
            if (!Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
                takeFreeName(name);
            }
        }
    }

    /** Gives the file its name. What had that name passes on its permissions, and goes only once the disk has the new. */
    public void commit() throws IOException {
        if (Files.exists(target)) {
            channel.force(true);
            copyPermissions();
        }
        channel.close();
        Files.move(present, target, StandardCopyOption.ATOMIC_MOVE);
        present = target;
        committed = true;
    }

    /** Gives the file its name. Unless it may replace another, it fails if any has got that name meanwhile. */
    public void commit(boolean replaces) throws IOException {
        if (replaces) {
            commit();
            return;
        }
        channel.close();
        if (!present.equals(target)) {
            show();
        }
        committed = true;
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(temporary);
        synchronized (UNFINISHED) {
            UNFINISHED.remove(temporary);
        }
    }

    /** A rename replaces whatever it finds, but a link does not. FAT has no links, so there a look must do. */
    private void takeFreeName(Path name) throws IOException {
        try {
            Files.createLink(name, present);
        } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
            Files.move(present, name);
        }
        Files.deleteIfExists(present);
        present = name;
    }

    private void copyPermissions() throws IOException {
        PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null) {
            privacy.restrict(present, old.readAttributes().permissions());
        }
    }

    private static void removeUnfinished() {
        synchronized (UNFINISHED) {
            exiting = true;
            if (!UNFINISHED.isEmpty()) {
                Ffmpeg.stopAll();
            }
            for (Path file : UNFINISHED) {
                try {
                    Files.deleteIfExists(file);
                } catch (IOException e) {
                    System.err.println("enhancer: could not remove " + Text.printable(file.toString()));
                }
            }
        }
    }
}
