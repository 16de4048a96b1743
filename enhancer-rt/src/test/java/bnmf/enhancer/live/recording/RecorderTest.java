package bnmf.enhancer.live.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Programs;
import bnmf.enhancer.Signals;
import bnmf.enhancer.fault.UserError;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The files are read by Java Sound, which shares no code with their writer. */
class RecorderTest {
    private static final int HOP = 64;

    @TempDir
    Path folder;

    @Test
    void beforeAndAfterAreWholeAndAlignedWhileTheyAreStillBeingWritten() throws Exception {
        try (Recorder recorder = new Recorder(folder)) {
            for (int hop = 0; hop < 400; hop++) {
                recorder.onSound(stereo(hop, 1), stereo(hop, -1), 16_000);
            }
            Path after = folder.resolve("after.wav");
            Programs.await(
                    "all is written",
                    () -> Files.exists(after) && Files.size(after) > 44 && read(after).length == 800 * HOP);

            assertThat(read(folder.resolve("before.wav")))
                    .isEqualTo(Signals.of(800 * HOP, n -> n % 2 == 0 ? n / 2 : 7));
            assertThat(read(after)).isEqualTo(Signals.of(800 * HOP, n -> n % 2 == 0 ? -n / 2 : -7));
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyTheOwnerMayListen() throws Exception {
        try (Recorder recorder = new Recorder(folder)) {
            recorder.onSound(stereo(0, 1), stereo(0, 1), 16_000);
        }

        assertThat(Files.getPosixFilePermissions(folder.resolve("before.wav")))
                .isEqualTo(Files.getPosixFilePermissions(folder.resolve("after.wav")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void noFileIsReplacedAndAnotherFormatGetsNewOnes() throws Exception {
        Files.writeString(folder.resolve("after.wav"), "mine");
        try (Recorder recorder = new Recorder(folder)) {
            recorder.onSound(stereo(0, 1), stereo(0, 1), 16_000);
            recorder.onSound(stereo(1, 1), stereo(1, 1), 48_000);
        }

        assertThat(folder.resolve("after.wav")).hasContent("mine");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("after.wav", "before-2.wav", "after-2.wav", "before-3.wav", "after-3.wav");
        assertThat(AudioSystem.getAudioFileFormat(folder.resolve("after-3.wav").toFile())
                        .getFormat()
                        .getSampleRate())
                .isEqualTo(48_000);
    }

    @Test
    void aFolderThatCannotBeWrittenIsRefusedAtOnceAndOneThatGoesEndsTheRecording() throws Exception {
        Path taken = Files.createFile(folder.resolve("taken"));
        assertThatThrownBy(() -> new Recorder(taken)).isInstanceOf(UserError.class);

        try (Recorder recorder = new Recorder(folder.resolve("stick"))) {
            Files.delete(folder.resolve("stick"));
            recorder.onSound(stereo(0, 1), stereo(0, 1), 16_000);

            Programs.await("the recording ends", () -> !recorder.isRecording());
        }
    }

    @Test
    void theQueueRefusesWhatItHasNoRoomForAndAllocatesNothing() {
        HopQueue queue = new HopQueue();
        float[][] hop = stereo(1, 1);
        assertThat(Signals.leastAllocation(() -> queue.offer(hop, hop, 8000))).isZero();
        for (int offered = 0; queue.offer(hop, hop, 8000); offered++) {
            assertThat(offered).isLessThan(HopQueue.CELLS / (2 * HOP));
        }
        ByteBuffer first = ByteBuffer.allocate(4 * HOP);

        assertThat(queue.poll(first, ByteBuffer.allocate(4 * HOP))).isTrue();
        assertThat(first.getShort(0)).isEqualTo((short) HOP);
        assertThat(queue.offer(hop, hop, 8000)).isTrue();
    }

    /** On the left each sample is its own number, and on the right a constant. */
    private static float[][] stereo(int hop, int sign) {
        return new float[][] {
            Signals.of(HOP, n -> sign * (hop * HOP + n) / 32768.0), Signals.of(HOP, n -> sign * 7 / 32768.0)
        };
    }

    private static float[] read(Path file) throws Exception {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            ShortBuffer samples = ByteBuffer.wrap(in.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            return Signals.of(samples.limit(), samples::get);
        }
    }
}
