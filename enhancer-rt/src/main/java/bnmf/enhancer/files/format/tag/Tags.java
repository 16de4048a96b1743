package bnmf.enhancer.files.format.tag;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a file says besides its sound. Readers add to it, and writers take what their format can hold. */
public final class Tags {
    /** The most that one file's tags may take. It is also the most that a FLAC block holds. */
    public static final int MAX_BYTES = (1 << 24) - 1;

    /** So that tiny items cannot fill the heap with their objects. */
    private static final int MAX_ITEMS = 10_000;

    private static final int MAX_LEVEL_NAMES = 100;

    /** These describe how the input was encoded, and would be false of the output. */
    private static final Set<String> OF_THE_ENCODING = Set.of(
            "ENCODER", "MAJOR_BRAND", "MINOR_VERSION", "COMPATIBLE_BRANDS", "HANDLER_NAME", "VENDOR_ID", "ITUNSMPB");

    /** These state the input's loudness or peak. A player would set the output's level by them, and might clip it. */
    private static final Pattern OF_THE_LEVEL = Pattern.compile(
            "(?i)(id3v2_priv\\.)?((replay_?gain|r128|mp3gain)_[\\w-]{1,40}|rg_(peak|radio|audiophile)|itunnorm"
                    + "|peakvalue|averagelevel|wm/wmadrc\\w{1,40})");

    /** A text, under the name that Vorbis comments give it, in any case. */
    public record Field(String name, String value) {}

    /** A titled place, in milliseconds. An end that is not after the start is unknown. */
    public record Chapter(long start, long end, String title) {}

    /** A part that only its own kind of file can hold, and that is copied byte for byte. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Block(Home home, String id, byte[] content) {}

    /** The kinds of file that have blocks. */
    public enum Home {
        WAV,
        AIFF,
        FLAC,
        ID3_V3,
        ID3_V4
    }

    private final List<Field> fields = new ArrayList<>();
    private final List<Cover> covers = new ArrayList<>();
    private final List<Chapter> chapters = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final Set<String> losses = new LinkedHashSet<>();
    private final Set<String> levelNames = new LinkedHashSet<>();
    private long room = MAX_BYTES;

    /** Sets bytes aside for a part that is about to be read, or notes that it is left out. */
    public boolean hasRoomFor(long bytes, String part) {
        if (bytes > room) {
            lose(part + " is left out, because tags may take only 16 MiB");
            return false;
        }
        room -= bytes;
        return true;
    }

    /** Notes that something could not be read. */
    public void lose(String sentence) {
        if (losses.size() < 10) {
            losses.add(sentence);
        }
    }

    /** Notes that a tag breaks its format's rules. */
    public void damaged() {
        lose("its tags are damaged, and were read as far as they go");
    }

    /** Says whether a text or a frame of this name states a level. */
    public static boolean statesLevel(String name) {
        return OF_THE_LEVEL.matcher(name).matches();
    }

    /** Notes that a tag which states a level was met, and is not kept. */
    void dropLevel(String name) {
        if (levelNames.size() < MAX_LEVEL_NAMES) {
            levelNames.add(name);
        }
    }

    /** Returns the names of such tags, for whoever copies the input's tags by another way. */
    public List<String> levelNames() {
        return List.copyOf(levelNames);
    }

    public void add(String name, String value) {
        if (statesLevel(name)) {
            dropLevel(name);
        } else if (!name.isEmpty() && !value.isEmpty() && !OF_THE_ENCODING.contains(name.toUpperCase(Locale.ROOT))) {
            keep(fields, new Field(name, value));
        }
    }

    public void add(Cover cover) {
        keep(covers, cover);
    }

    public void add(Chapter chapter) {
        keep(chapters, chapter);
    }

    public void add(Block block) {
        keep(blocks, block);
    }

    /** Adds a text from a lesser tag, unless a better one gave it. */
    public void addIfAbsent(String name, String value) {
        if (get(name).isEmpty()) {
            add(name, value);
        }
    }

    /** Returns the texts of one name, joined. */
    public Optional<String> get(String name) {
        return fields.stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .map(Field::value)
                .reduce((one, other) -> one + "; " + other);
    }

    /** Takes the texts of one name out, and returns them. */
    public Optional<String> remove(String name) {
        Optional<String> value = get(name);
        fields.removeIf(field -> field.name().equalsIgnoreCase(name));
        return value;
    }

    public List<Field> fields() {
        return Collections.unmodifiableList(fields);
    }

    /** Returns a field for each name, for the formats that allow no more. */
    public List<Field> joinedFields() {
        Map<String, Field> joined = new LinkedHashMap<>();
        for (Field field : fields) {
            joined.merge(
                    field.name().toUpperCase(Locale.ROOT),
                    field,
                    (one, other) -> new Field(one.name(), one.value() + "; " + other.value()));
        }
        return List.copyOf(joined.values());
    }

    public List<Cover> covers() {
        return Collections.unmodifiableList(covers);
    }

    /** Returns the chapters in order. One without an end lasts until the next. */
    public List<Chapter> chapters() {
        List<Chapter> sorted = new ArrayList<>(chapters);
        sorted.sort(Comparator.comparingLong(Chapter::start));
        for (int n = 0; n < sorted.size(); n++) {
            Chapter chapter = sorted.get(n);
            if (chapter.end() <= chapter.start()) {
                long end = sorted.get(Math.min(n + 1, sorted.size() - 1)).start();
                sorted.set(n, new Chapter(chapter.start(), end, chapter.title()));
            }
        }
        return sorted;
    }

    public List<Block> blocks(Home home) {
        List<Block> found = new ArrayList<>();
        for (Block block : blocks) {
            if (block.home() == home) {
                found.add(block);
            }
        }
        return found;
    }

    /** Says whether there is no text, cover or chapter. */
    public boolean isEmpty() {
        return fields.isEmpty() && covers.isEmpty() && chapters.isEmpty();
    }

    /** Returns a sentence for each thing that could not be read. */
    public List<String> losses() {
        return List.copyOf(losses);
    }

    private <T> void keep(List<T> items, T item) {
        if (items.size() < MAX_ITEMS) {
            items.add(item);
        } else {
            lose("it has more than " + MAX_ITEMS + " tags, and the rest are left out");
        }
    }
}
