package bnmf.enhancer.files.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AudioOutputTest {
    private static final String TITLE = "-Café 日本 = ; # \\ $(id) 'x' \"y\" %d";

    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeInputs() throws IOException {
        studio = new Studio(folder, "metaflac");
        Files.writeString(studio.file("title"), TITLE);
        studio.run("""
                printf ';FFMETADATA1\\nartist=Zoë\\ntrack=7\\n[CHAPTER]\\nTIMEBASE=1/10\\nSTART=0\\nEND=5\\ntitle=One\\n' >tags
                printf '[CHAPTER]\\nTIMEBASE=1/10\\nSTART=5\\nEND=10\\ntitle=Två\\n' >>tags
                ff -f lavfi -i testsrc=s=32x32 -frames:v 1 cover.png
                all=(-map 0 -map 2 -map_metadata 1 -metadata "title=$(<title)" -c:v copy -disposition:v attached_pic)
                ff %s -i tags -i cover.png "${all[@]}" -b:a 96k -id3v2_version 3 in.mp3 "${all[@]}" -b:a 96k in.m4a \\
                  -map 0 -b:a 24k -vbr constrained in.opus -map 0 -sample_fmt s16 plain.flac -map 0 plain.wav
                """.formatted(Studio.MUSIC));
    }

    @ParameterizedTest
    @CsvSource({"mp3, flac, mp3", "mp3, m4a, opus", "m4a, wav, ogg", "m4a, aiff, mka"})
    void tagsCoverAndChaptersSurviveFromFormatToFormat(String first, String second, String third) throws IOException {
        assertThat(studio.pass("in." + first, "a." + second)).isEmpty();
        assertThat(studio.pass("a." + second, "b." + third)).isEmpty();

        assertThat(studio.probe("a." + second)).contains("=" + TITLE + "\n", "=Zoë\n");
        assertThat(studio.probe("b." + third))
                .contains("=" + TITLE + "\n", "=Zoë\n", "title=Två\n", "start_time=0.500000");
        assertThat(studio.run("ff -i b." + third + " -map 0:v -c copy -f image2pipe -")
                        .output())
                .isEqualTo(studio.bytes("cover.png"));
    }

    @Test
    void anMp3KeepsFramesThatNoOneElseKnows() throws IOException {
        String frame = "PRIV\0\0\0\7\0\0own\0\1\2\3";
        byte[] mp3 = studio.run("ff -i plain.wav -id3v2_version 0 bare.mp3; cat bare.mp3")
                .output();
        byte[] id3 = ("ID3\3\0\0\0\0\0\21" + frame).getBytes(ISO_8859_1);
        Files.write(studio.file("odd.mp3"), Studio.join(id3, mp3, Studio.ape("Album", "Été"), Studio.id3v1("Café")));

        studio.pass("odd.mp3", "out.mp3");

        assertThat(Studio.indexOf(studio.bytes("out.mp3"), frame)).isEqualTo(10);
        assertThat(studio.probe("out.mp3")).contains("title=Café\n", "album=Été\n");
        assertThat(studio.floats("ff -i out.mp3 -f f32le -")).hasSize(2 * 44_100);
    }

    @Test
    void id3sNumberedGenreItsDayAndItsRareTextsReachAnotherFormat() throws IOException {
        StringBuilder frames = new StringBuilder();
        for (String frame : List.of("TCON(101)", "TYER2024", "TDAT0105", "TPE3Ana", "TKEYC#m")) {
            frames.append(frame, 0, 4).append("\0\0\0").append((char) (frame.length() - 3));
            frames.append("\0\0\0").append(frame.substring(4));
        }
        byte[] id3 = ("ID3\3\0\0\0\0\0" + (char) frames.length() + frames).getBytes(ISO_8859_1);
        byte[] mp3 = studio.run("ff -i plain.wav -id3v2_version 0 -f mp3 -").output();
        Files.write(studio.file("rare.mp3"), Studio.join(id3, mp3));

        studio.pass("rare.mp3", "rare.flac");

        assertThat(studio.run("metaflac --export-tags-to=- rare.flac").text().lines())
                .containsExactlyInAnyOrder("GENRE=Speech", "DATE=2024-05-01", "CONDUCTOR=Ana", "TKEY=C#m");
    }

    @Test
    void aTagOfAnyNameIsKeptInM4aAndNamedWhereItIsLost() throws IOException {
        studio.run(
                "ff -i plain.wav -metadata title=T -metadata MINE=Été -movflags use_metadata_tags -c:a alac own.m4a");

        assertThat(studio.pass("own.m4a", "kept.m4a")).isEmpty();

        assertThat(studio.probe("kept.m4a")).contains("title=T\n", "MINE=Été\n");
        assertThat(Studio.indexOf(studio.bytes("kept.m4a"), "\u00a9nam")).isPositive();
        Sound.of(studio.file("kept.m4a")).is(Sound.of(studio.file("plain.wav")).samples(), 0);
        assertThat(studio.pass("kept.m4a", "lost.ac3"))
                .singleElement()
                .asString()
                .endsWith("TITLE, MINE");
    }

    @ParameterizedTest
    @CsvSource({
        "au, -c:a pcm_mulaw, pcm_mulaw",
        "caf, -c:a pcm_f32be, pcm_f32be",
        "mp4, -c:a flac -strict -2, flac",
        "ogg, -ar 192000, vorbis"
    })
    void anUncommonCodecStaysUnderItsOwnExtension(String format, String options, String codec) throws IOException {
        studio.run("ff -t 0.3 -i plain.wav " + options + " odd." + format);

        assertThat(studio.pass("odd." + format, "same." + format)).isEmpty();

        assertThat(studio.probe("same." + format)).contains("codec_name=" + codec + "\n");
        Sound.of(studio.file("same." + format))
                .is(Sound.of(studio.file("odd." + format)).samples(), codec.equals("vorbis") ? 0.5f : 1e-6f);
    }

    @Test
    void aCodecThatCannotBeWrittenIsNamed() throws IOException {
        studio.run("ff -i plain.wav -strict -2 -c:a dca dts.mka");

        assertThat(studio.pass("dts.mka", "was-dts.mka"))
                .singleElement()
                .asString()
                .contains("was dts and becomes AAC");
    }

    @Test
    void aWavKeepsItsChunksAndItsMask() throws IOException {
        String more = "iXML\5\0\0\0<a/>\n\0" + "cue \34\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0data\0\0\0\0\0\0\0\0\100\37\0\0";
        studio.run(
                "ff -i plain.wav -af 'pan=4.0|c0=c0|c1=c1' -write_bext 1 -metadata time_reference=57600000 -metadata title=Été field.wav");
        Files.write(studio.file("field.wav"), more.getBytes(ISO_8859_1), StandardOpenOption.APPEND);

        studio.pass("field.wav", "out.wav");
        studio.pass("field.wav", "out.flac");

        String out = new String(studio.bytes("out.wav"), ISO_8859_1);
        assertThat(out).contains(more.substring(0, 14), more.substring(14));
        assertThat(ByteBuffer.wrap(studio.bytes("out.wav"))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getInt(4))
                .isEqualTo(out.length() - 8);
        for (String name : List.of("out.wav", "out.flac")) {
            assertThat(studio.probe(name)).contains("time_reference=57600000\n", "=Été\n", "channel_layout=4.0\n");
        }
    }

    @Test
    void aFlacKeepsEachCommentAndItsPicture() throws IOException {
        studio.run(
                "metaflac --remove-all-tags --set-tag=Artist=A --set-tag=Artist=B --import-picture-from='4||back||cover.png' plain.flac");

        studio.pass("plain.flac", "out.flac");

        String list =
                "metaflac --list --block-type=VORBIS_COMMENT,PICTURE %s | grep -v 'block #\\|length\\|vendor\\|is last'";
        assertThat(studio.run(list.formatted("out.flac")).text())
                .contains("Artist=B")
                .isEqualTo(studio.run(list.formatted("plain.flac")).text());
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.m4a", "in.opus"})
    void stereoOf16BitsIsPlainWav(String name) throws IOException {
        studio.pass(name, "out.wav");

        byte[] wav = studio.bytes("out.wav");
        assertThat(wav[Studio.indexOf(wav, "fmt ") + 8]).isEqualTo((byte) 1);
    }

    @ParameterizedTest
    @CsvSource({"in.opus, opus, 0, 24", "in.m4a, mp3, 0, 96", "in.mp3, m4a, 0, 96", "plain.wav, mp3, 48000, 48"})
    void theBitRateIsTheInputsUnlessOneIsGiven(String name, String format, int asked, double kilobits)
            throws IOException {
        studio.pass(name, "rate." + format, asked, 0);

        String sizes = studio.run(
                        "ffprobe -v error -select_streams a -show_entries packet=size -of default=nk=1:nw=1 rate."
                                + format)
                .text();
        assertThat(sizes.lines().mapToInt(Integer::parseInt).sum() * 8 / 1000.0)
                .isCloseTo(kilobits, within(kilobits / 4));
    }

    @Test
    void aBitRateThatTheEncoderRefusesIsAnError() {
        assertThatThrownBy(() -> studio.pass("plain.wav", "no.ogg", 1_900_000, 0))
                .hasMessageContaining("libvorbis cannot encode");
        assertThat(studio.file("no.ogg")).doesNotExist();
    }

    @Test
    void namesStayNames() throws IOException {
        Files.copy(studio.file("in.m4a"), studio.file("-i concat:a|b %d $(x).m4a"));

        studio.pass("-i concat:a|b %d $(x).m4a", "-y pipe:1 %03d.m4a");

        assertThat(Sound.of(studio.file("-y pipe:1 %03d.m4a")).samples()).hasSizeGreaterThanOrEqualTo(2 * 44_100);
    }
}
