package bnmf.enhancer.live.status;

import bnmf.enhancer.fault.UserError;
import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where running enhancers have their sockets. The folder's permissions decide who may open one. */
final class SocketFolders {
    static final String SUFFIX = ".socket";

    /** The packaged service's, which systemd opens to its group. */
    private static final Path SERVICE = Path.of("/run/enhancer");

    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");

    private SocketFolders() {}

    /** Returns the folder for this process's socket, and makes it if need be. */
    static Path own() throws IOException {
        if (SERVICE.toString().equals(System.getenv("RUNTIME_DIRECTORY"))) {
            return SERVICE;
        }
        Path folder = usersOwn();
        if (isUnix() && !Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(PRIVATE));
        }
        return checked(Files.createDirectories(folder));
    }

    /** Lets into a socket whoever its folder lets in. */
    static void open(Path socket) throws IOException {
        if (isUnix()) {
            Files.setPosixFilePermissions(
                    socket, PosixFilePermissions.fromString(socket.startsWith(SERVICE) ? "rw-rw----" : "rw-------"));
        }
    }

    /** Returns the sockets in this user's folder and in the service's. Some may have been left by a crash. */
    static List<Path> sockets() {
        List<Path> sockets = new ArrayList<>();
        for (Path folder : List.of(usersOwn(), SERVICE)) {
            if (Files.isReadable(folder)) {
                try (Stream<Path> files = Files.list(folder.equals(SERVICE) ? folder : checked(folder))) {
                    files.filter(file -> file.toString().endsWith(SUFFIX))
                            .sorted()
                            .forEach(sockets::add);
                } catch (IOException e) {
                    throw UserError.about(folder, e);
                }
            }
        }
        return sockets;
    }

    /** Says whether the service runs, and this user is not in its group. */
    static boolean serviceIsClosed() {
        return Files.exists(SERVICE) && !Files.isReadable(SERVICE);
    }

    private static Path usersOwn() {
        Path runtime = Path.of(System.getenv().getOrDefault("XDG_RUNTIME_DIR", ""));
        return runtime.isAbsolute() && Files.isWritable(runtime)
                ? runtime.resolve("enhancer")
                : Path.of(System.getProperty("java.io.tmpdir"), "enhancer-" + System.getProperty("user.name"));
    }

    /** Anyone can make a folder of that name among the temporary files, and would then be told what is meant for the enhancer. */
    private static Path checked(Path folder) throws IOException {
        if (isUnix()) {
            PosixFileAttributes found =
                    Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            int owner = (int) Files.getAttribute(folder, "unix:uid", LinkOption.NOFOLLOW_LINKS);
            if (!found.isDirectory() || !found.permissions().equals(PRIVATE) || owner != new UnixSystem().getUid()) {
                throw new IOException(folder + " is not this user's private folder; remove it");
            }
        }
        return folder;
    }

    private static boolean isUnix() {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    }
}
