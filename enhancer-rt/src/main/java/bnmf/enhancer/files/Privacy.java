package bnmf.enhancer.files;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;

/**
 * Who may read what is made from some files: nobody who cannot read all of those. The umask still applies, and a file
 * system without POSIX permissions is left to its own rules.
 */
public final class Privacy {
    /** As any program makes its files. */
    public static final Privacy USUAL = new Privacy(true, true, Set.of());

    public static final Privacy OWNER_ONLY = new Privacy(false, false, Set.of());

    private final boolean othersMayRead;
    private final boolean groupMayRead;

    /** The groups of the sources that only a group may read. The same right means nothing in another group. */
    private final Set<GroupPrincipal> groups;

    private Privacy(boolean othersMayRead, boolean groupMayRead, Set<GroupPrincipal> groups) {
        this.othersMayRead = othersMayRead;
        this.groupMayRead = groupMayRead;
        this.groups = groups;
    }

    /** Returns the privacy of one more source too. A nameless pipe, and a file that is not there, ask for none. */
    public Privacy and(Path source) {
        PosixFileAttributes attributes;
        try {
            attributes = Files.readAttributes(source.toRealPath(), PosixFileAttributes.class);
        } catch (IOException | UnsupportedOperationException noFileOrNoPermissions) {
            return this;
        }
        boolean group = groupMayRead && attributes.permissions().contains(GROUP_READ);
        if (attributes.permissions().contains(OTHERS_READ)) {
            return new Privacy(othersMayRead, group, groups);
        }
        Set<GroupPrincipal> all = new HashSet<>(groups);
        all.add(attributes.group());
        return new Privacy(false, group, all);
    }

    /** Makes a new file for writing. Its group is known only then, so it may have to be made again. */
    public FileChannel createFile(Path file) throws IOException {
        if (isUsualFor(file)) {
            return FileChannel.open(file, CREATE_NEW, WRITE);
        }
        FileChannel channel = FileChannel.open(
                file,
                Set.of(CREATE_NEW, WRITE),
                PosixFilePermissions.asFileAttribute(permissions("rw-", groupMayRead)));
        if (groupMayRead && !admitsGroupOf(file)) {
            channel.close();
            Files.delete(file);
            return OWNER_ONLY.createFile(file);
        }
        return channel;
    }

    /** Makes a folder in one that exists. */
    public void createFolder(Path folder) throws IOException {
        if (isUsualFor(folder)) {
            Files.createDirectory(folder);
            return;
        }
        Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(permissions("rwx", groupMayRead)));
        if (groupMayRead && !admitsGroupOf(folder)) {
            Files.delete(folder);
            OWNER_ONLY.createFolder(folder);
        }
    }

    /** Gives a file that was made here those of these permissions that leak nothing. FAT refuses any change. */
    void restrict(Path file, Set<PosixFilePermission> wanted) throws IOException {
        Set<PosixFilePermission> allowed = permissions("rwx", groupMayRead && admitsGroupOf(file));
        allowed.retainAll(wanted);
        if (!wanted.equals(Files.getPosixFilePermissions(file))) {
            Files.setPosixFilePermissions(file, allowed);
        }
    }

    private boolean isUsualFor(Path file) {
        return (othersMayRead && groupMayRead)
                || !file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private boolean admitsGroupOf(Path file) throws IOException {
        return groups.stream()
                .allMatch(Files.readAttributes(file, PosixFileAttributes.class).group()::equals);
    }

    private Set<PosixFilePermission> permissions(String rights, boolean forGroup) {
        return new HashSet<>(PosixFilePermissions.fromString(
                rights + (forGroup ? rights : "---") + (othersMayRead ? rights : "---")));
    }
}
