package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import org.junit.jupiter.api.Test;

class ProcessingTest {
    private static final FrameLayout LAYOUT = FrameLayout.MODEL;
    private static final long HOP_NANOS = 16_000_000;

    /** A sound server tells how far it has played only when it is asked, and one that seems to stand still is given up. */
    @Test
    void aFarEndThatIsAlwaysLateCausesNoGapAndLeavesTimeToLookAtTheSpeaker() {
        Meters meters = new Meters();
        Server server = new Server();
        Settings settings = Settings.builder().cancelEcho(true).build();
        FarEndLine line = new FarEndLine(LAYOUT.sampleRate(), LAYOUT.hop(), LAYOUT, 0);
        Handshake handshake = new Handshake();
        handshake.jitterBufferSeconds = 0.04;
        Processing processing = new Processing(
                new EngineKeeper(Kernels.plain(), settings, Runnable::run, meters).engineFor(LAYOUT.sampleRate(), 1),
                server,
                line,
                handshake,
                meters,
                new Wiring((hop, buffer) -> null, server, HopObserver.NONE, false));
        FrameEvent frame = new FrameEvent(1, LAYOUT.frameSize());

        for (int hop = 0; hop < 100; hop++, frame.dueNanos += HOP_NANOS) {
            line.write(new float[LAYOUT.hop()], new float[LAYOUT.hop()], LAYOUT.hop(), frame.dueNanos - HOP_NANOS);
            processing.onEvent(frame, hop, false);
        }

        assertThat(server.now).as("it has waited").isGreaterThan(frame.dueNanos);
        assertThat(meters.gaps).hasValue(0);
        assertThat(handshake.progress).hasValueGreaterThan(10);
    }

    private static final class Server implements Speaker, Clock {
        private long now;
        private long dry;
        private long looked;

        @Override
        public int sampleRate() {
            return LAYOUT.sampleRate();
        }

        @Override
        public boolean write(float[] samples, int count) {
            dry = Math.max(dry, now) + count * HOP_NANOS / LAYOUT.hop();
            return true;
        }

        @Override
        public long dryNanos() {
            return dry;
        }

        @Override
        public long played() {
            return looked;
        }

        @Override
        public long nanosUntilLook() {
            return looked + 5 * HOP_NANOS - now;
        }

        @Override
        public void look() {
            looked = now;
        }

        @Override
        public void close() {}

        @Override
        public long nanos() {
            return now;
        }

        @Override
        public void sleep(long nanos) {
            now += nanos;
        }
    }
}
