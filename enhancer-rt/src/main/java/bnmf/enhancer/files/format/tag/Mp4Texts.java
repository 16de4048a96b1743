package bnmf.enhancer.files.format.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.files.format.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds texts of any name to an MP4 file from ffmpeg, as iTunes's free-form items. ffmpeg reads those, but writes only the
 * names that it knows, or else a list that music players do not read.
 */
public final class Mp4Texts {
    private static final int HEADER_BYTES = 8;

    /** The index of a day of video. */
    private static final int MAX_MOVIE_BYTES = 1 << 27;

    private static final int UTF_8_TEXT = 1;

    private Mp4Texts() {}

    /** Copies a file whose index comes before its samples, with these texts; or says that it has no place for them. */
    public static boolean add(Path file, List<Tags.Field> texts, FileChannel copy) throws IOException {
        try (ByteSource source = ByteSource.of(file)) {
            ByteBuffer fileType = takeBox(source);
            ByteBuffer movie = takeBox(source);
            List<Integer> lists = find(movie, "moov/udta/meta/ilst");
            byte[] items = items(texts);
            if (lists.size() != 1
                    || !find(movie, "moov/udta/meta/keys").isEmpty()
                    || !moveChunks(movie, items.length)) {
                return false;
            }
            int end = lists.get(0) + movie.getInt(lists.get(0));
            for (String path : List.of("moov/udta/meta/ilst", "moov/udta/meta", "moov/udta", "moov")) {
                int box = find(movie, path).get(0);
                movie.putInt(box, movie.getInt(box) + items.length);
            }
            OutputStream out = Channels.newOutputStream(copy);
            out.write(fileType.array());
            out.write(movie.array(), 0, end);
            out.write(items);
            out.write(movie.array(), end, movie.limit() - end);
            source.transferTo(out);
            return true;
        }
    }

    private static ByteBuffer takeBox(ByteSource source) throws IOException {
        int size = source.has(HEADER_BYTES) ? source.look(HEADER_BYTES).getInt() : 0;
        return source.take(size > 0 && size <= MAX_MOVIE_BYTES ? size : 0);
    }

    /** The samples lie after the index, so their places grow with it. Says whether all of them still fit. */
    private static boolean moveChunks(ByteBuffer movie, int bytes) {
        for (int table : find(movie, "moov/trak/mdia/minf/stbl/co64")) {
            for (int at = table + 2 * HEADER_BYTES; at < table + movie.getInt(table); at += Long.BYTES) {
                movie.putLong(at, movie.getLong(at) + bytes);
            }
        }
        for (int table : find(movie, "moov/trak/mdia/minf/stbl/stco")) {
            for (int at = table + 2 * HEADER_BYTES; at < table + movie.getInt(table); at += Integer.BYTES) {
                long place = Integer.toUnsignedLong(movie.getInt(at)) + bytes;
                if (place >> Integer.SIZE > 0) {
                    return false;
                }
                movie.putInt(at, (int) place);
            }
        }
        return true;
    }

    /** Returns where each box with this path starts. */
    private static List<Integer> find(ByteBuffer boxes, String path) {
        List<Integer> found = new ArrayList<>();
        find(boxes, 0, boxes.limit(), path, found);
        return found;
    }

    private static void find(ByteBuffer boxes, int from, int to, String path, List<Integer> found) {
        for (int at = from; at + HEADER_BYTES <= to && boxes.getInt(at) >= HEADER_BYTES; at += boxes.getInt(at)) {
            String name = Bytes.id(boxes.slice(at + 4, 4), 4);
            if (path.equals(name)) {
                found.add(at);
            } else if (path.startsWith(name)) {
                int content = at + HEADER_BYTES + (name.equals("meta") ? Integer.BYTES : 0);
                find(boxes, content, Math.min(to, at + boxes.getInt(at)), path.substring(name.length() + 1), found);
            }
        }
    }

    private static byte[] items(List<Tags.Field> texts) {
        ByteArrayOutputStream items = new ByteArrayOutputStream();
        for (Tags.Field text : texts) {
            ByteArrayOutputStream parts = new ByteArrayOutputStream();
            parts.writeBytes(box("mean", "com.apple.iTunes".getBytes(UTF_8), 0));
            parts.writeBytes(box("name", text.name().getBytes(UTF_8), 0));
            parts.writeBytes(box("data", text.value().getBytes(UTF_8), UTF_8_TEXT, 0));
            items.writeBytes(box("----", parts.toByteArray()));
        }
        return items.toByteArray();
    }

    private static byte[] box(String name, byte[] content, int... fields) {
        ByteBuffer box = ByteBuffer.allocate(HEADER_BYTES + Integer.BYTES * fields.length + content.length);
        box.putInt(box.capacity()).put(name.getBytes(ISO_8859_1));
        for (int field : fields) {
            box.putInt(field);
        }
        return box.put(content).array();
    }
}
