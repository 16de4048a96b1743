package bnmf.enhancer.files;

import bnmf.enhancer.fault.UserError;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds the audio in a folder and all folders under it. */
public final class AudioFolder {
    private AudioFolder() {}

    /**
     * Returns all files in order of their paths, with what each seems to be. Links are followed, but not round a loop.
     *
     * @param enters says which folders under the top one to look into
     * @param unreadable is told of each folder or file that could not be looked at
     */
    public static Map<Path, Likeness> survey(Path top, Predicate<Path> enters, Consumer<UserError> unreadable) {
        Map<Path, Likeness> files = new TreeMap<>();
        try {
            Files.walkFileTree(top, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    return folder.equals(top) || enters.test(folder)
                            ? FileVisitResult.CONTINUE
                            : FileVisitResult.SKIP_SUBTREE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (!attributes.isOther() && !PendingFile.isTemporary(file)) {
                        files.put(file, Likeness.of(file));
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException cause) {
                    if (!(cause instanceof FileSystemLoopException)) {
                        unreadable.accept(UserError.about(file, cause));
                    }
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw UserError.about(top, e);
        }
        return files;
    }

    /** Returns the files that are named and the audio in the folders that are. Any of them that has none is an error. */
    public static List<Path> expand(List<Path> paths) {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            List<Path> found = Files.isRegularFile(path)
                    ? List.of(path)
                    : survey(path, folder -> true, error -> {
                                throw error;
                            })
                            .entrySet()
                            .stream()
                            .filter(file -> file.getValue() == Likeness.AUDIO)
                            .map(Map.Entry::getKey)
                            .toList();
            if (found.isEmpty()) {
                throw new UserError(path + ": there is no audio in it");
            }
            files.addAll(found);
        }
        return files;
    }

    /** Returns what follows the last dot in a file's name, or nothing. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
    }

    /** Returns a file's name without its extension. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
