package bnmf.enhancer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.files.batch.Choices;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.files.batch.Engines;
import bnmf.enhancer.files.batch.Extras;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A folder in which a test makes media with outside programs, and passes them through the denoiser unchanged. */
public final class Studio {
    /** A second of stereo with a sweep, noise and clicks, so that encoders use all their kinds of block. */
    public static final String MUSIC = "-f lavfi -i 'aevalsrc=0.2*sin(9000*t*t+900*t)+0.5*lt(mod(t\\,0.3)\\,0.002)"
            + "|0.2*sin(2000*t)+0.1*random(0)-0.05:s=44100:d=1'";

    private static final Engines ENGINES = new Engines(
            seconds -> {},
            Settings.builder().method(Method.ONLINE).maxAttenuation(0).build(),
            false);

    private final Path folder;

    public Studio(Path folder, String... programs) {
        this.folder = folder;
        Programs.need("ffmpeg", "ffprobe");
        Programs.need(programs);
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    public byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(file(name));
    }

    /** Runs a script, which is read from a file so that its text needs no locale. */
    public Programs.Run run(String script) throws IOException {
        Files.writeString(
                file("script"),
                "set -eo pipefail\nff() { timeout -s KILL 60 ffmpeg -nostdin -y -v error \"$@\"; }\n" + script);
        return Programs.shell(folder, "bash script").succeeded();
    }

    /** Returns the floats that a script writes. */
    public float[] floats(String script) throws IOException {
        return Sound.floats(run(script).output());
    }

    /** Returns ffprobe's lines about a file. */
    public String probe(String name) throws IOException {
        return run("ffprobe -v error -show_format -show_streams -show_chapters -show_programs ./" + name)
                .text();
    }

    /** Returns the warnings. */
    public List<String> pass(String from, String to) {
        return pass(from, to, 0, 0);
    }

    public List<String> pass(String from, String to, int bitRate, int track) {
        return pass(from, to, new Choices(null, true, false, bitRate, track, Extras.NONE));
    }

    public List<String> pass(String from, String to, Choices choices) {
        List<String> warnings = new ArrayList<>();
        new Denoiser(ENGINES, choices, warnings::add)
                .run(file(from), file(to), share -> assertThat(share).isBetween(0.0, 1.0));
        return warnings;
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(whole::writeBytes);
        return whole.toByteArray();
    }

    public static int indexOf(byte[] bytes, String text) {
        return new String(bytes, ISO_8859_1).indexOf(text);
    }

    public static byte[] id3v1(String title) {
        return Arrays.copyOf(("TAG" + title).getBytes(ISO_8859_1), 128);
    }

    /** Returns an APE tag with one text, a header and a footer. */
    public static byte[] ape(String name, String value) {
        byte[] text = value.getBytes(UTF_8);
        int items = 9 + name.length() + text.length;
        ByteBuffer tag = ByteBuffer.allocate(64 + items).order(ByteOrder.LITTLE_ENDIAN);
        tag.put("APETAGEX".getBytes(UTF_8))
                .putInt(2000)
                .putInt(32 + items)
                .putInt(1)
                .putInt(0xa0000000)
                .putLong(0);
        tag.putInt(text.length).putInt(0).put((name + "\0").getBytes(UTF_8)).put(text);
        return tag.put(tag.array(), 0, 20).putInt(0x80000000).array();
    }

    /** Returns a checksum as FLAC and Ogg define theirs, a bit at a time. */
    public static int checksum(byte[] bytes, int from, int to, int polynomial, int width) {
        int rest = 0;
        for (int bit = 8 * from; bit < 8 * to; bit++) {
            boolean carries = (rest >> width - 1 & 1) != (bytes[bit / 8] >> 7 - bit % 8 & 1);
            rest = rest << 1 ^ (carries ? polynomial : 0);
        }
        return rest;
    }

    /** Gives each Ogg page its checksum, so that a change inside it reaches the decoder. */
    public static byte[] mendPages(byte[] ogg) {
        ByteBuffer buffer = ByteBuffer.wrap(ogg).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + 27 <= ogg.length && buffer.getInt(at) == 0x5367674f; ) {
            int end = at + 27 + (ogg[at + 26] & 0xff);
            for (int n = at + 27, table = Math.min(end, ogg.length); n < table; n++) {
                end += ogg[n] & 0xff;
            }
            buffer.putInt(at + 22, 0).putInt(at + 22, checksum(ogg, at, Math.min(end, ogg.length), 0x04c11db7, 32));
            at = end;
        }
        return ogg;
    }
}
