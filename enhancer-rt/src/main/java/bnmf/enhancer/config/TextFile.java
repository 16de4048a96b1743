package bnmf.enhancer.config;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import bnmf.enhancer.fault.UserError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.io.input.BOMInputStream;

/** Reads a short text as editors save it: UTF-8, or UTF-16 with its byte-order mark, with any line ends. */
public final class TextFile {
    private static final int MOST_BYTES = 1 << 20;

    private TextFile() {}

    /** Returns the text with its lines ended by newlines. */
    public static String read(Path file) {
        try (BOMInputStream in = BOMInputStream.builder()
                .setPath(file)
                .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE)
                .get()) {
            String charset = Objects.requireNonNullElse(in.getBOMCharsetName(), "UTF-8");
            String text = new String(in.readNBytes(MOST_BYTES), charset);
            if (in.read() >= 0) {
                throw new UserError(file + ": it is larger than the limit of 1 MiB; is it the right file?");
            }
            int bad = text.replace('\0', '\uFFFD').indexOf('\uFFFD');
            if (bad >= 0) {
                throw new UserError(
                        file + ":" + text.substring(0, bad + 1).lines().count()
                                + ": this is not Unicode, but probably a legacy code page such as Windows-1252; save it as UTF-8");
            }
            return text.lines().collect(Collectors.joining("\n", "", "\n"));
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }
}
