package bnmf.enhancer.files.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * Names that are not text. On Linux a name is any bytes, and one from an old disk may be Latin-1. A {@link Path} keeps
 * them, and so does its URI, but a string does not.
 */
public final class FileNames {
    private static final char UNDECODED = 0xfffd;

    /** Guarded by itself. */
    private static final Map<Path, Path> LINKS = new HashMap<>();

    private FileNames() {}

    /** Returns the path that was meant by one of this program's arguments, from the bytes that Linux keeps of them. */
    public static Path asTyped(Path argument) {
        if (argument.toString().indexOf(UNDECODED) < 0) {
            return argument;
        }
        try {
            for (String word :
                    Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1)) {
                byte[] bytes = word.getBytes(ISO_8859_1);
                if (Path.of(new String(bytes, UTF_8)).equals(argument)) {
                    String escaped =
                            HexFormat.of().withPrefix("%").formatHex(bytes).replace("%2f", "/");
                    Path path = Path.of(URI.create("file:///" + escaped.replaceAll("^/+|/+$|(?<=/)/+", "")));
                    return argument.isAbsolute() ? path : path.subpath(0, path.getNameCount());
                }
            }
            return argument;
        } catch (IOException | InvalidPathException notLinuxOrNotUtf8) {
            return argument;
        }
    }

    /** Returns a file's name with another extension, or with one more. */
    public static Path withExtension(Path file, String extension, boolean keepsOwn) {
        String address = file.toUri().toASCIIString().replaceFirst("/$", "");
        String stem = keepsOwn ? address : address.replaceFirst("(?<!/)\\.[^./]*$", "");
        return Path.of(URI.create(stem + "." + extension)).getFileName();
    }

    /** Returns a path to a file that can be given to another program: its own, or a link that lasts as long as this one. */
    public static Path spellable(Path file) throws IOException {
        if (file.toString().indexOf(UNDECODED) < 0) {
            return file;
        }
        synchronized (LINKS) {
            Path link = LINKS.get(file);
            if (link == null) {
                Path folder = Files.createTempDirectory("enhancer-");
                folder.toFile().deleteOnExit();
                link = folder.resolve(String.valueOf(file.getFileName()).replaceAll("[^\\w.]", "_"));
                Files.createSymbolicLink(link, file).toFile().deleteOnExit();
                LINKS.put(file, link);
            }
            return link;
        }
    }
}
