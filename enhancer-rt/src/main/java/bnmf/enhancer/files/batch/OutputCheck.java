package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.StandardOutput;
import bnmf.enhancer.files.export.Container;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Refuses, before any work is done, outputs that could not be written or would cost the user a file. */
record OutputCheck(Path from, Choices choices) {
    void check(Path to) {
        if (!to.equals(Denoiser.PIPE)) {
            checkReplaceable(to);
            if (!choices.keepsFormat() && Container.named(to).isEmpty()) {
                throw new UserError(
                        to + ": the output's name must end in a known format, such as .wav, .flac, .mp3, .m4a or .mp4,"
                                + " or be - for a pipe");
            }
        } else if (StandardOutput.isTerminal()) {
            throw new UserError(
                    "standard output is a terminal, which cannot take audio; name a file, or pipe it to a program");
        }
        Path removed = choices.extras().removed();
        if (removed != null) {
            checkRemoved(removed, to);
        }
        Path picture = choices.extras().picture();
        if (picture != null) {
            if (!AudioFolder.extension(picture).equalsIgnoreCase("png")) {
                throw new UserError("--picture: the name must end in .png, and '" + picture + "' does not");
            }
            checkReplaceable(picture);
            PendingFile.checkWritable(picture);
        }
    }

    private void checkRemoved(Path removed, Path to) {
        if (Container.named(removed).isEmpty()) {
            throw new UserError("--removed: the name must end in a known format, such as .wav or .flac, and '" + removed
                    + "' does not");
        }
        if (Denoiser.isSameFile(removed, to.equals(Denoiser.PIPE) ? Path.of("/dev/stdout") : to)
                || place(removed).equals(place(to))) {
            throw new UserError("--removed: " + removed + " is the output too; choose another name");
        }
        checkReplaceable(removed);
    }

    private void checkReplaceable(Path output) {
        boolean fromPipe = from.equals(Denoiser.PIPE);
        if (Denoiser.isSameFile(fromPipe ? Denoiser.STANDARD_INPUT : from, output)) {
            throw new UserError(output + ": the output is the input; choose another name");
        }
        Path reference = choices.extras().echoReference();
        if (reference != null && Denoiser.isSameFile(reference, output)) {
            throw new UserError(output + ": the output is the echo's reference; choose another name");
        }
        if (!choices.force() && Files.exists(output, LinkOption.NOFOLLOW_LINKS) && (fromPipe || Files.exists(from))) {
            throw new UserError(output + ": it exists; give --force to replace it");
        }
    }

    /** Returns where a file would be made, through any links to its folders. */
    private static Path place(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException doesNotExist) {
            Path folder = absolute.getParent();
            return folder == null
                    ? absolute
                    : place(folder).resolve(absolute.getFileName()).normalize();
        }
    }
}
