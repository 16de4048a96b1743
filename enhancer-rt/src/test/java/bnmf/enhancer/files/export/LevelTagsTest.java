package bnmf.enhancer.files.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Studio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an input says of its level is false of its output. */
class LevelTagsTest {
    @TempDir
    Path folder;

    private Studio studio;

    @BeforeEach
    void openStudio() {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flac", "mp3", "opus", "aiff", "mkv"})
    void textsThatStateALevelGoAndTheOthersStay(String format) throws IOException {
        studio.run("ff " + Studio.MUSIC
                + " -t 0.3 -write_id3v2 1 -metadata title=Talk -metadata 'replaygain_track_gain=+9.00 dB'"
                + " -metadata R128_ALBUM_GAIN=2304 -metadata iTunNORM=0A -metadata:s:a REPLAYGAIN_TRACK_PEAK=0.1 in."
                + format);
        assertThat(studio.probe("in." + format)).containsIgnoringCase("replaygain_");

        assertThat(studio.pass("in." + format, "out." + format)).isEmpty();

        assertThat(studio.probe("out." + format))
                .contains("=Talk")
                .doesNotContainIgnoringCase("replaygain", "r128", "itunnorm");
    }

    @Test
    void aBroadcastWavKeepsAllButItsLoudness() throws IOException {
        studio.run("ff " + Studio.MUSIC + " -t 0.1 -bitexact plain.wav");
        byte[] bext = new byte[602];
        Arrays.fill(bext, 0, 422, (byte) 'x');
        bext[346] = 2;
        bext[347] = 0;
        byte[] id3 = "ID3\3\0\0\0\0\0\37RVAD\0\0\0\6\0\0\3\20\1\1\1\1TIT2\0\0\0\5\0\0\0Talk\0".getBytes(ISO_8859_1);
        byte[] xml = "<BEXT><BWF_LOUDNESS_VALUE>-23</BWF_LOUDNESS_VALUE><BWF_VERSION/></BEXT>\n".getBytes(ISO_8859_1);
        byte[] wav =
                Studio.join(studio.bytes("plain.wav"), chunk("bext", bext), chunk("id3 ", id3), chunk("iXML", xml));
        ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(4, wav.length - 8);
        Files.write(studio.file("in.wav"), wav);

        studio.pass("in.wav", "out.wav");

        assertThat(new String(studio.bytes("out.wav"), ISO_8859_1))
                .contains(
                        "x".repeat(346) + "\1\0" + "x".repeat(64) + "\0".repeat(190),
                        "TIT2",
                        "<BEXT><BWF_VERSION/></BEXT>")
                .doesNotContain("RVAD");
    }

    private static byte[] chunk(String id, byte[] content) {
        return ByteBuffer.allocate(8 + content.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(id.getBytes(ISO_8859_1))
                .putInt(content.length)
                .put(content)
                .array();
    }
}
