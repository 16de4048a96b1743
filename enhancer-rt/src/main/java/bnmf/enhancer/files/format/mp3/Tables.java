package bnmf.enhancer.files.format.mp3;

import static java.nio.charset.StandardCharsets.US_ASCII;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.HuffmanCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The standard's tables that no formula gives. They are resources beside this class. */
final class Tables {
    /** The extra bits that follow a value of 15, for each of the 32 tables of pairs. */
    private static final int[] ESCAPE_BITS = {
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13
    };

    private static final Map<Integer, HuffmanCode> CODES = codes();
    private static final List<String> WINDOW = words("window.txt");

    private Tables() {}

    /** Returns the code of a table, or null for one whose values are all zero. */
    static @Nullable HuffmanCode code(int table) {
        return CODES.get(table >= 16 && table < 32 ? table & ~7 : table);
    }

    static int escapeBits(int table) {
        return ESCAPE_BITS[table];
    }

    /** Returns the standard's D[i]: the prototype, with every other 64 taps negated. */
    static float window(int i) {
        return Integer.parseInt(WINDOW.get(Math.min(i, 512 - i))) * (i / 64 % 2 == 0 ? 0x1p-16f : -0x1p-16f);
    }

    private static Map<Integer, HuffmanCode> codes() {
        List<String> words = words("huffman.txt");
        Map<Integer, HuffmanCode> codes = new HashMap<>();
        for (int start = words.lastIndexOf("table"); start >= 0; start = words.lastIndexOf("table")) {
            int[] lengths = new int[(words.size() - start - 2) / 2];
            int[] values = new int[lengths.length];
            for (int n = 0; n < lengths.length; n++) {
                lengths[n] = Integer.parseInt(words.get(start + 2 + 2 * n));
                values[n] = Integer.parseInt(words.get(start + 3 + 2 * n), 16);
            }
            try {
                codes.put(Integer.valueOf(words.get(start + 1)), new HuffmanCode(lengths, values));
            } catch (BadFrameException e) {
                throw new IllegalStateException("huffman.txt is damaged", e);
            }
            words = words.subList(0, start);
        }
        return codes;
    }

    private static List<String> words(String name) {
        try (InputStream in = Objects.requireNonNull(Tables.class.getResourceAsStream(name))) {
            String text = new String(in.readAllBytes(), US_ASCII);
            StringTokenizer tokens =
                    new StringTokenizer(text.substring(text.indexOf('\n', text.lastIndexOf('#'))), " :\r\n");
            List<String> words = new ArrayList<>();
            while (tokens.hasMoreTokens()) {
                words.add(tokens.nextToken());
            }
            return words;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
