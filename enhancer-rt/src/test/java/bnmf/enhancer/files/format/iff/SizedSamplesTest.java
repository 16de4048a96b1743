package bnmf.enhancer.files.format.iff;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizedSamplesTest {
    @TempDir
    static Path folder;

    private static Studio studio;
    private static float[] whole;

    @BeforeAll
    static void record() throws IOException {
        studio = new Studio(folder);
        whole = studio.floats(
                "ff " + Studio.MUSIC + " whole.wav; ff -i whole.wav -t 0.1 start.wav -t 0.1 start.aiff -f f32le -");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff"})
    void aRecorderThatDiedLosesNothing(String format) throws IOException {
        String raw = format.equals("wav") ? "s16le" : "s16be";
        studio.run("(cat start.%s; ff -i whole.wav -f %s - | tail -c +17641) >died".formatted(format, raw));

        Sound fromFile = Sound.of(studio.file("died"));
        Sound fromPipe = Sound.of(studio.bytes("died"));

        assertThat(fromFile.samples()).isEqualTo(whole);
        assertThat(fromFile.damage().orElseThrow()).contains("states 4410 samples, but it holds 44100");
        assertThat(fromPipe.samples()).isEqualTo(whole);
        assertThat(fromPipe.damage()).isEqualTo(fromFile.damage());
    }

    @Test
    void bytesThatAreNoSoundAreNotPlayed() throws IOException {
        byte[] junk = new byte[5000];
        new Random(4).nextBytes(junk);

        Sound sound = followedBy(junk);

        assertThat(sound.samples()).isEqualTo(whole);
        assertThat(sound.damage().orElseThrow()).contains("what follows them was left out");
    }

    @Test
    void paddingAndTagsAreNoDamage() throws IOException {
        followedBy(new byte[5000]).is(whole, 0);
        followedBy(Arrays.copyOf(new byte[] {'I', 'D', '3', 3, 0, 0, 0, 0, 9, 0}, 5000))
                .is(whole, 0);
        followedBy(ByteBuffer.allocate(4104)
                        .putInt(0x4a554e4b)
                        .putInt(0x00100000)
                        .array())
                .is(whole, 0);
    }

    private static Sound followedBy(byte[] bytes) throws IOException {
        return Sound.of(Files.write(studio.file("more.wav"), Studio.join(studio.bytes("whole.wav"), bytes)));
    }
}
