package bnmf.enhancer.files.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Programs;
import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VideoOutputTest {
    private static final double CLICK_SECONDS = 1.6;
    private static final Pattern SOUND_FRAME = Pattern.compile("pts_time:(\\S+).*rate:(\\d+) nb_samples:(\\d+)");

    /** The sound starts late, and has a gap before its click. */
    private static final String GAPS = "-af 'aselect=gte(t\\,0.4)*not(between(t\\,0.8\\,1.1))'";

    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeSource() throws IOException {
        studio = new Studio(folder);
        studio.run("ff -f lavfi -i testsrc=s=32x32:r=25:d=2.4 -f lavfi"
                + " -i 'aevalsrc=0.8*between(t\\,1.6\\,1.602)*sin(12000*t)+0.002*random(0):s=48000:d=2.4'"
                + " -c:v ffv1 -pix_fmt yuv420p -c:a pcm_s16le source.nut");
    }

    @ParameterizedTest
    @CsvSource({
        "mp4, -c:v libx264, true",
        "mov, -c:v mpeg4 -c:a pcm_s16le, false",
        "mkv, -c:v libx264 -c:a aac, true",
        "webm, -c:v libvpx, true",
        "avi, -c:v mpeg4, false",
        "ts, -c:v mpeg2video, true"
    })
    void theClickThePictureAndTheTitleStay(String format, String codecs, boolean hasGaps) throws IOException {
        String in = "in." + format;
        String out = "out." + format;
        studio.run("ff -i source.nut " + codecs + " " + (hasGaps ? GAPS : "") + " -metadata title='Café 日本' " + in);

        assertThat(studio.pass(in, out)).isEmpty();

        Seen before = see(in);
        Seen after = see(out);
        assertThat(after.clickAfterFirstPicture()).isCloseTo(before.clickAfterFirstPicture(), within(0.002));
        assertThat(after.packets()).hasSize(60).isEqualTo(before.packets());
        assertThat(studio.probe(out)).contains("=Café 日本\n");
    }

    @Test
    void aviMakesUpForPicturesThatAreHeldBack() throws IOException {
        studio.run("ff -i source.nut -c:v libx264 reordered.mp4");

        studio.pass("reordered.mp4", "out.avi");

        assertThat(see("out.avi").clickAfterFirstPicture()).isCloseTo(CLICK_SECONDS, within(0.002));
    }

    @Test
    void soundTakenOutKeepsTheTimeLine() throws IOException {
        studio.run("ff -i source.nut -c:v mpeg4 -c:a flac " + GAPS + " gaps.mkv");

        studio.pass("gaps.mkv", "out.wav");

        assertThat(onset(Sound.of(studio.file("out.wav")).samples()) / 48_000.0)
                .isCloseTo(CLICK_SECONDS, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({
        "mkv, -c:s srt -attach cover.png -metadata:s:t mimetype=image/png",
        "mp4, -c:s mov_text -map 3 -c:v:1 copy -disposition:v:1 attached_pic"
    })
    void allTracksSubtitlesChaptersAndTheCoverStay(String format, String options) throws IOException {
        String in = "full." + format;
        studio.run("""
                printf '1\\n00:00:01,000 --> 00:00:02,000\\nHéllo\\n' >a.srt
                printf ';FFMETADATA1\\n[CHAPTER]\\nTIMEBASE=1/10\\nSTART=0\\nEND=20\\ntitle=Één\\n' >tags
                ff -f lavfi -i testsrc=s=16x16 -frames:v 1 cover.png
                ff -i source.nut -i a.srt -i tags -i cover.png -map 0:v -map 0:a -map 0:a -map 1 -c:v:0 mpeg4 -c:a aac -ar:a:1 16000 \\
                  -metadata:s:a:1 language=swe -disposition:a:0 0 -disposition:a:1 default %s %s
                """.formatted(options, in));

        assertThat(studio.pass(in, "out." + format)).isEmpty();

        String list = "ffprobe -v error -of csv -show_entries stream=codec_name,sample_rate:stream_tags=language"
                + ":stream_disposition=default,attached_pic:chapter=start_time,end_time:chapter_tags %s;"
                + " ff -i %<s -map 0:s -f srt -; ff -i %<s -map 0:v:1 -c copy -f md5 -";
        assertThat(studio.run(list.formatted("out." + format)).text())
                .contains("Héllo", "Één", "swe")
                .isEqualTo(studio.run(list.formatted(in)).text());
    }

    @Test
    void aTrackThatIsNotCleanedIsNamed() throws IOException {
        studio.run(
                "ff -i source.nut -map 0:v -map 0:a -map 0:a -c:v mpeg4 -c:a flac -ar:a:1 8000 -metadata:s:a:1 title=Guest two.mkv");

        assertThat(studio.pass("two.mkv", "out.wav"))
                .singleElement()
                .asString()
                .contains("audio track 2 (Guest) is left out");
        assertThat(studio.pass("two.mkv", "out.wav", 0, 2)).isEmpty();
        assertThat(Sound.of(studio.file("out.wav")).format().sampleRate()).isEqualTo(8000);
        assertThat(studio.pass("two.mkv", "one.mkv", 0, 1))
                .singleElement()
                .asString()
                .contains("track 2 (Guest) is copied as it is");
        assertThatThrownBy(() -> studio.pass("two.mkv", "out.wav", 0, 3)).hasMessageContaining("no audio track 3");
    }

    @Test
    void aPictureThatTheContainerCannotHoldLeavesNothing() {
        assertThatThrownBy(() -> studio.pass("source.nut", "misfit/out.webm")).hasMessageContaining("write .mkv");
        assertThat(studio.file("misfit")).isEmptyDirectory();
    }

    @Test
    void aPictureThatNoPlayerWouldFindIsAnError() throws IOException {
        studio.run("ff -t 0.2 -i source.nut -c:v libx265 -x265-params log-level=0 -s 64x64 -tag:v hvc1 hevc.mp4");

        assertThatThrownBy(() -> studio.pass("hevc.mp4", "hevc/out.wmv")).hasMessageContaining("a picture of hevc");
        assertThat(studio.file("hevc")).isEmptyDirectory();
    }

    @Test
    void soundTakenOutDoesNotWaitForWhatOpusDrops() throws IOException {
        studio.run("ff -i source.nut -c:v libvpx -c:a libopus opus.webm");

        studio.pass("opus.webm", "opus.wav");

        assertThat(onset(Sound.of(studio.file("opus.wav")).samples()) / 48_000.0)
                .isCloseTo(CLICK_SECONDS, within(0.002));
    }

    @Test
    void aTrackWithNoDecoderIsNamedAndTheOthersAreCleaned() throws IOException {
        studio.run("ff -i source.nut -map 0:v -map 0:a -map 0:a -c:v mpeg4 -c:a:0 pcm_s16le -c:a:1 aac phone.mov");
        patch("phone.mov", "sowt", "apac");

        assertThat(studio.pass("phone.mov", "phone-out.mov"))
                .singleElement()
                .asString()
                .contains("audio track 1 is left out, because ffmpeg cannot decode");
        assertThat(see("phone-out.mov").clickAfterFirstPicture()).isCloseTo(CLICK_SECONDS, within(0.002));
        assertThatThrownBy(() -> studio.pass("phone.mov", "phone.wav", 0, 1)).hasMessageContaining("cannot decode");
    }

    /** No encoder at hand makes these, so boxes of the same sizes are renamed. */
    @Test
    void dolbyVisionTelemetryAndRotationAreKeptOrNamed() throws IOException {
        studio.run("""
                printf '1\\n00:00:00,000 --> 00:00:02,000\\nwhere\\n' >where.srt
                ff -i source.nut -i where.srt -c:v libx264 -c:s mov_text camera.mp4
                """);
        patch("camera.mp4", "pasp\0\0\0\1\0", "dvvC\1\0\20\45\100");
        patch("camera.mp4", "sbtl", "meta");
        patch("camera.mp4", "tx3g", "gpmd");
        byte[] camera = studio.bytes("camera.mp4");
        ByteBuffer.wrap(camera, Studio.indexOf(camera, "tkhd") + 44, 20)
                .asIntBuffer()
                .put(new int[] {0, 1 << 16, 0, -1 << 16, 0});
        Files.write(studio.file("camera.mp4"), camera);

        assertThat(studio.pass("camera.mp4", "camera-out.mp4")).isEmpty();

        assertThat(studio.probe("camera-out.mp4")).contains("dv_profile=8", "=gpmd", "rotation=-90");
        assertThat(studio.run("ff -i camera-out.mp4 -map 0:d -c copy -f data -").text())
                .contains("where");
        assertThat(String.join("\n", studio.pass("camera.mp4", "camera.ts")))
                .contains("Dolby Vision is left out", "gpmd is left out", "rotation is left out");
    }

    private static void patch(String name, String from, String to) throws IOException {
        byte[] bytes = studio.bytes(name);
        System.arraycopy(to.getBytes(ISO_8859_1), 0, bytes, Studio.indexOf(bytes, from), to.length());
        Files.write(studio.file(name), bytes);
    }

    private record Seen(double clickAfterFirstPicture, List<String> packets) {}

    /** Times the click by the stamp of the very frame that holds it, as a player would. */
    private static Seen see(String name) throws IOException {
        Programs.Run run = studio.run("ffmpeg -nostdin -y -copyts -i " + name + " -map 0:a -af ashowinfo -f f32le -"
                + " -map 0:v -vf showinfo -f null /dev/null -map 0:v -c copy -f framemd5 packets");
        int click = onset(Sound.floats(run.output()));
        Matcher frame = SOUND_FRAME.matcher(run.errors());
        while (frame.find() && click >= Integer.parseInt(frame.group(3))) {
            click -= Integer.parseInt(frame.group(3));
        }
        Matcher picture = Pattern.compile("pts_time:(\\S+).*iskey").matcher(run.errors());
        assertThat(picture.find()).isTrue();
        return new Seen(
                Double.parseDouble(frame.group(1))
                        + click / Double.parseDouble(frame.group(2))
                        - Double.parseDouble(picture.group(1)),
                Files.readAllLines(studio.file("packets")).stream()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> line.split(",")[5])
                        .toList());
    }

    private static int onset(float[] samples) {
        return IntStream.range(0, samples.length)
                .filter(n -> Math.abs(samples[n]) > 0.25)
                .findFirst()
                .orElseThrow();
    }
}
