package bnmf.enhancer.files.format.flac;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlacReaderTest {
    private static final String REFERENCE = "flac -sdc in.flac | sox -V1 -t wav - -t f32 -";

    private Studio studio;

    @BeforeEach
    void makeMusic(@TempDir Path folder) throws IOException {
        studio = new Studio(folder, "flac", "sox");
        studio.run(
                "sox -R -n -r 44100 -c 2 -b 16 in.wav synth 1 sine 200-4000 pinknoise vol 0.4; flac -s -b 1024 in.wav");
    }

    @ParameterizedTest
    @CsvSource({"-b 32, -8", "-b 24, --lax -l 32 -b 30000", "-b 8, -0 --lax -b 17", "-b 16 -c 6, -5"})
    void decodesWhatFlacDecodes(String samples, String options) throws IOException {
        studio.run("sox -R in.wav " + samples + " deep.wav vol 0.9; flac -sf " + options + " deep.wav -o in.flac");

        Sound.of(studio.file("in.flac")).is(studio.floats(REFERENCE), 1e-7f);
    }

    @Test
    void readsEscapeCodes() throws IOException {
        // A fixed predictor of order 0, one partition, the escape code, and 192 samples of 6 bits.
        StringBuilder bits = new StringBuilder("00010000" + "00" + "0000" + "1111" + "00110");
        new Random(1).ints(192, 64, 128).forEach(sample -> bits.append(Integer.toBinaryString(sample), 1, 7));
        Files.write(studio.file("in.flac"), Studio.join(header(192), frame(0, bits.toString())));

        Sound.of(studio.file("in.flac")).is(studio.floats(REFERENCE), 0);
    }

    @Test
    void falseFrameNumbersAddNothing() throws IOException {
        byte[] file = header(0);
        for (int n = 0; n < 40; n++) {
            file = Studio.join(file, frame(n % 2 * 50_000, "0".repeat(24)));
        }

        Sound sound = Sound.of(file);

        assertThat(sound.samples()).hasSize(40 * 192);
        assertThat(sound.damage().orElseThrow()).contains("frame numbers are wrong");
    }

    @Test
    void blocksOfVaryingSizeFromBeforeTheirFlagAreNumberedBySample() throws IOException {
        byte[] file = header(3 * 192);
        file[9] = 16;
        for (int n = 0; n < 3; n++) {
            file = Studio.join(file, frame(192 * n, "0".repeat(24)));
        }

        Sound.of(file).is(new float[3 * 192], 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"before the signature", "after the metadata", "for the metadata", "no metadata"})
    void junkBeforeTheFirstFrameIsPassedOver(String place) throws IOException {
        byte[] flac = studio.bytes("in.flac");
        int firstFrame = Studio.indexOf(flac, "\u00ff\u00f8\u00a9");
        byte[] metadata = Arrays.copyOf(flac, firstFrame);
        byte[] junk = new byte[3000];
        new Random(2).nextBytes(junk);
        byte[] start = switch (place) {
            case "before the signature" -> Studio.join(junk, metadata);
            case "after the metadata" -> Studio.join(metadata, junk);
            case "for the metadata" -> junk;
            default -> new byte[0];
        };

        Sound.of(Studio.join(start, Arrays.copyOfRange(flac, firstFrame, flac.length)))
                .is(studio.floats(REFERENCE), 0);
    }

    @Test
    void aToneGoesOnThroughAChangeOfRateAndChannels() throws IOException {
        byte[] joined = studio.run("""
                for form in '-r 44100 -c 2' '-r 16000 -c 1' '-r 96000 -c 2' '-r 44100 -c 2'; do
                  sox -D -n $form -b 24 part.flac synth 0.2 sine 500 vol 0.5; cat part.flac
                done
                """).output();

        Sound sound = Sound.of(joined);

        assertThat(sound.samples().length / 2).isBetween(4 * 8820, 4 * 8820 + 2);
        // A part that is converted may end a frame later, and rings at its edges.
        for (int part = 0; part < 3; part++) {
            for (int n = 8820 * part + 200; n < 8820 * (part + 1) - 200; n++) {
                double tone = 0.5 * Math.sin(2 * Math.PI * 500 * n / 44_100);
                assertThat((double) sound.samples()[2 * n + n % 2]).isCloseTo(tone, within(part < 2 ? 0.001 : 0.04));
            }
        }
        assertThat(sound.damage().orElseThrow()).contains("change part of the way");
    }

    @Test
    void id3TagsAroundItAreNoDamage() throws IOException {
        byte[] leading = Arrays.copyOf(new byte[] {'I', 'D', '3', 3, 0, 0, 0, 0, 0, 20}, 30);

        Sound.of(Studio.join(leading, studio.bytes("in.flac"), Studio.id3v1("title")))
                .is(studio.floats(REFERENCE), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-ss 0.4", "-t 0.4", "-ss 0.3 -t 0.4"})
    void aPartCutByStreamCopyIsJustThatPart(String range) throws IOException {
        float[] part = studio.floats("ff -i in.flac " + range + " -c copy part.flac; ff -i part.flac -f f32le -");

        Sound.of(studio.file("part.flac")).is(part, 0);
    }

    @Test
    void joinedFilesAreReadToTheEnd() throws IOException {
        Sound.of(Studio.join(studio.bytes("in.flac"), studio.bytes("in.flac")))
                .is(studio.floats(REFERENCE + ";" + REFERENCE), 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.7, 0.999})
    void aDamagedFrameKeepsItsTime(double place) throws IOException {
        float[] whole = studio.floats(REFERENCE);
        byte[] bytes = studio.bytes("in.flac");
        bytes[(int) (place * bytes.length)] ^= 0x55;

        Sound sound = Sound.of(bytes);

        assertThat(sound.samples()).hasSameSizeAs(whole);
        assertThat(IntStream.range(0, whole.length)
                        .filter(n -> sound.samples()[n] != whole[n])
                        .count())
                .isBetween(1L, 2048L);
        assertThat(sound.damage().orElseThrow()).contains("damaged frames");
    }

    @Test
    void aCutFileSaysSo() throws IOException {
        assertThat(Sound.of(Arrays.copyOf(studio.bytes("in.flac"), 30_000))
                        .damage()
                        .orElseThrow())
                .contains("cut short");
    }

    /** Of a mono stream at 16 kHz, in blocks of 192 samples of 16 bits. */
    private static byte[] header(long samples) {
        ByteBuffer header = ByteBuffer.allocate(42)
                .put("fLaC".getBytes(US_ASCII))
                .putInt(0x80000022)
                .putInt(192 << 16 | 192);
        return header.putLong(18, 16_000L << 44 | 15L << 36 | samples).array();
    }

    private static byte[] frame(int number, String subframe) {
        byte[] head = Studio.join(
                HexFormat.of().parseHex("fff81508"), Character.toString(number).getBytes(UTF_8));
        ByteBuffer frame = ByteBuffer.allocate(head.length + 3 + (subframe.length() + 7) / 8);
        frame.put(head).put((byte) Studio.checksum(head, 0, head.length, 0x07, 8));
        for (int at = 0; at < subframe.length(); at += 8) {
            frame.put((byte) Integer.parseInt((subframe + "0000000").substring(at, at + 8), 2));
        }
        return frame.putShort((short) Studio.checksum(frame.array(), 0, frame.position(), 0x8005, 16))
                .array();
    }
}
