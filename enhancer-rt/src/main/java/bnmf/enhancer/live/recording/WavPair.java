package bnmf.enhancer.live.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import bnmf.enhancer.files.Privacy;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Two WAV files of 16 bits that grow together. Their headers are brought up to date with each piece, so that both are
 * whole, and of one length, however the recording ends. They hold a microphone's sound, so only their owner may read them.
 */
final class WavPair implements Closeable {
    private static final int HEADER_BYTES = 44;

    /** Some programs take a WAV file's sizes for signed numbers. */
    private static final int MOST_BYTES = 2_000_000_000;

    private final int sampleRate;
    private final int channels;
    private final List<Path> paths;
    private final List<FileChannel> files = new ArrayList<>();
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private int dataBytes;

    /** Takes the first names in the folder that are free: before.wav and after.wav, then before-2.wav, and so on. */
    WavPair(Path folder, int sampleRate, int channels) {
        this.sampleRate = sampleRate;
        this.channels = channels;
        List<Path> free = pathsOf(folder, "");
        for (int n = 2; free.stream().anyMatch(path -> Files.exists(path, LinkOption.NOFOLLOW_LINKS)); n++) {
            free = pathsOf(folder, "-" + n);
        }
        paths = free;
    }

    List<Path> paths() {
        return paths;
    }

    /** Says whether more audio of this format belongs in these files. */
    boolean takes(int otherRate, int otherChannels) {
        return otherRate == sampleRate && otherChannels == channels && dataBytes < MOST_BYTES;
    }

    double seconds() {
        return (double) dataBytes / (Short.BYTES * channels * sampleRate);
    }

    /** Appends as many bytes to each. If that fails, the piece counts for neither. */
    void append(ByteBuffer before, ByteBuffer after) throws IOException {
        while (files.size() < paths.size()) {
            files.add(Privacy.OWNER_ONLY.createFile(paths.get(files.size())));
        }
        int length = before.remaining();
        write(files.get(0), before, HEADER_BYTES + (long) dataBytes);
        write(files.get(1), after, HEADER_BYTES + (long) dataBytes);
        dataBytes += length;
        for (FileChannel file : files) {
            write(file, header(), 0);
        }
    }

    /** Cuts off what a failed piece has left. Files that hold nothing are removed. */
    @Override
    public void close() throws IOException {
        for (int n = 0; n < files.size(); n++) {
            try (FileChannel file = files.get(n)) {
                file.truncate(HEADER_BYTES + (long) dataBytes);
            }
            if (dataBytes == 0) {
                Files.delete(paths.get(n));
            }
        }
    }

    private ByteBuffer header() {
        int frameBytes = Short.BYTES * channels;
        header.clear().put("RIFF".getBytes(US_ASCII)).putInt(HEADER_BYTES - 8 + dataBytes);
        header.put("WAVEfmt ".getBytes(US_ASCII)).putInt(16).putShort((short) 1).putShort((short) channels);
        header.putInt(sampleRate).putInt(sampleRate * frameBytes).putShort((short) frameBytes);
        return header.putShort((short) Short.SIZE)
                .put("data".getBytes(US_ASCII))
                .putInt(dataBytes)
                .flip();
    }

    private static void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += file.write(bytes, at);
        }
    }

    private static List<Path> pathsOf(Path folder, String suffix) {
        return List.of(folder.resolve("before" + suffix + ".wav"), folder.resolve("after" + suffix + ".wav"));
    }
}
