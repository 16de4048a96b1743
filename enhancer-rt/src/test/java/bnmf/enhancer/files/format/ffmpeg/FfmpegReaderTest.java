package bnmf.enhancer.files.format.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FfmpegReaderTest {
    private static final int RATE = 8000;
    private static final int PACKET = 160;

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) {
        studio = new Studio(folder);
    }

    @Test
    void aChainOfOpusIsItsStreamsInTurn() throws IOException {
        studio.run("ff " + Studio.MUSIC + " a.opus; ff " + Studio.MUSIC + " -t 0.5 b.opus; cat a.opus b.opus >chain");

        Sound.of(studio.file("chain")).is(studio.floats("ff -i a.opus -f f32le -; ff -i b.opus -f f32le -"), 0);
    }

    @Test
    void aCutOpusFileSaysSo() throws IOException {
        studio.run("ff " + Studio.MUSIC + " -page_duration 100000 a.opus; head -c -500 a.opus >cut");

        assertThat(Sound.of(studio.file("cut")).damage().orElseThrow()).contains("cut short");
    }

    @Test
    void aPlaylistLeadsToNoOtherFileAndNoAddress() throws IOException {
        studio.run("ff " + Studio.MUSIC + " other.ts");
        try (ServerSocketChannel listener = ServerSocketChannel.open().bind(new InetSocketAddress("127.0.0.1", 0))) {
            listener.configureBlocking(false);
            String playlist = "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n%s\n#EXT-X-ENDLIST\n";
            Files.writeString(studio.file("near.m3u8"), playlist.formatted("other.ts"));
            Files.writeString(
                    studio.file("far.m3u8"),
                    playlist.formatted("http://127.0.0.1:" + listener.socket().getLocalPort() + "/a.ts"));
            Files.writeString(studio.file("script.mp4"), "ffconcat version 1.0\nfile other.ts\n");
            // Unguarded, ffmpeg does follow them.
            assertThat(studio.floats("ff -i script.mp4 -f f32le -; ff -i near.m3u8 -f f32le -"))
                    .hasSizeGreaterThan(4 * 44_100);

            for (String name : List.of("near.m3u8", "far.m3u8", "script.mp4")) {
                assertThatThrownBy(() -> AudioFiles.open(studio.file(name))).hasMessageContaining("not audio");
            }
            assertThat(listener.accept()).isNull();
        }
    }

    @Test
    void jitterInTheStampsLeavesTheSoundAlone() throws IOException {
        Random random = new Random(1);
        Sound sound = timeline(packet -> 20 * packet + (packet == 0 || packet > 90 ? 0 : random.nextInt(19) - 9));

        sound.is(Signals.of(100 * PACKET, n -> n + 1), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 700, -15})
    void aLastingJumpMovesWhatFollows(int millis) throws IOException {
        Sound sound = timeline(packet -> 20 * packet + (packet < 50 ? 0 : millis));

        assertThat(sound.samples()).hasSize(100 * PACKET + millis * RATE / 1000);
        sound.endsAs(Signals.of(100 * PACKET, n -> n + 1), 49 * PACKET, 0);
    }

    @Test
    void aDriftingClockIsFollowedWithoutGaps() throws IOException {
        Sound sound = timeline(packet -> 20 * packet + packet / 10);

        assertThat(sound.samples()).doesNotContain(0f);
        assertThat(sound.samples().length).isCloseTo(100 * PACKET + 9 * RATE / 1000, within(2 * RATE / 1000));
    }

    @Test
    void falseStampsAddNothing() throws IOException {
        Sound absurd = timeline(packet -> 20 * packet + (packet < 50 ? 0 : 86_400_000));
        Sound stuck = timeline(packet -> packet < 50 ? 20 * packet : 9000);

        assertThat(absurd.samples()).hasSize(100 * PACKET);
        assertThat(absurd.damage().orElseThrow()).contains("longer gap than the file can hold");
        assertThat(stuck.samples()).isEqualTo(absurd.samples());
    }

    /** Reads 100 packets of 20 ms, whose samples count up from 1, with these stamps in milliseconds. */
    private static Sound timeline(IntUnaryOperator stamps) throws IOException {
        ByteBuffer pipe = ByteBuffer.allocate(100 * (13 + 4 * PACKET) + 13);
        pipe.put(HexFormat.of().parseHex("9f8101b588")).putDouble(RATE);
        for (int packet = 0; packet < 100; packet++) {
            pipe.order(ByteOrder.BIG_ENDIAN).putShort((short) 0xe784).putInt(100_000 + stamps.applyAsInt(packet));
            pipe.put((byte) 0xa3)
                    .putShort((short) (0x4000 | 4 + 4 * PACKET))
                    .putInt(0x81000080)
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int n = 1; n <= PACKET; n++) {
                pipe.putFloat(packet * PACKET + n);
            }
        }
        PcmFormat format = new PcmFormat(RATE, 1, Encoding.FLOAT_32);
        try (Timeline timeline =
                new Timeline(new MatroskaPipe(ByteSource.of(new ByteArrayInputStream(pipe.array())), format), 10_000)) {
            FloatBuffer all = FloatBuffer.allocate(20 * RATE);
            float[] block = new float[1000];
            for (int frames = timeline.read(block); frames > 0; frames = timeline.read(block)) {
                all.put(block, 0, frames);
            }
            return new Sound(format, Arrays.copyOf(all.array(), all.position()), timeline.damage());
        }
    }
}
