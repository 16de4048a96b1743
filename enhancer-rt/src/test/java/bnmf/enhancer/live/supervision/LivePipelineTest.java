package bnmf.enhancer.live.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Programs;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.pipeline.FakeDevices;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LivePipelineTest {
    private final FakeDevices devices = new FakeDevices();

    @Test
    void waitsForADeviceAndOutlivesItsLossAndItsFreezing() throws Exception {
        devices.present = false;
        try (LivePipeline pipeline = devices.start(HopObserver.NONE)) {
            Programs.await("it has tried to open", () -> pipeline.secondsRunning() > 0.3);
            devices.present = true;
            Programs.await(
                    "it has learned",
                    () -> pipeline.engines().presentNoise("fan").isPresent()
                            && pipeline.read().flowing());
            long losses = pipeline.read().deviceLosses();

            devices.present = false;
            Programs.await("the loss is counted", () -> pipeline.read().deviceLosses() > losses);
            assertThat(pipeline.read().flowing()).isFalse();
            devices.present = true;
            Programs.await("it is back", () -> pipeline.read().flowing());

            CompletableFuture<Void> stuck = new CompletableFuture<>();
            devices.thawed = stuck;
            Programs.await("the watchdog barks", () -> !pipeline.read().flowing());
            devices.thawed = CompletableFuture.completedFuture(null);
            Programs.await(
                    "it is back without the stuck threads",
                    () -> pipeline.read().deviceLosses() >= losses + 2
                            && pipeline.read().flowing());

            assertThat(pipeline.read().faults()).isZero();
            stuck.complete(null);
        }
    }

    @Test
    void aRestIsNoLossAndEndsWithTheEngineThatHasLearnedTheNoise() throws Exception {
        Set<Engine> engines = ConcurrentHashMap.newKeySet();
        try (LivePipeline pipeline = devices.start((times, engine) -> engines.add(engine))) {
            Programs.await(
                    "it has learned",
                    () -> pipeline.engines().presentNoise("fan").isPresent());
            devices.wanted = false;
            Programs.await("it rests", () -> pipeline.read().resting());
            assertThat(pipeline.read().trouble()).isEmpty();
            double played = pipeline.read().seconds();

            devices.wanted = true;

            Programs.await(
                    "it is back",
                    () -> pipeline.read().flowing() && pipeline.read().seconds() > played);
            assertThat(pipeline.read().resting()).isFalse();
            assertThat(engines).hasSize(1);
        }
    }

    @Test
    void aStallIsCountedAndItsBacklogDropped() throws Exception {
        AtomicBoolean stall = new AtomicBoolean();
        AtomicLong lateNanos = new AtomicLong();
        HopObserver observer = (times, engine) -> {
            lateNanos.set(times.taken - times.due);
            if (stall.getAndSet(false)) {
                new CompletableFuture<Void>()
                        .completeOnTimeout(null, 600, TimeUnit.MILLISECONDS)
                        .join();
            }
        };
        try (LivePipeline pipeline = devices.start(observer)) {
            Programs.await("audio flows", () -> pipeline.read().flowing());
            stall.set(true);
            Programs.await("the backlog is dropped", () -> pipeline.read().droppedHops() > 15);
            double played = pipeline.read().seconds();
            Programs.await(
                    "audio is on time again", () -> pipeline.read().seconds() > played && lateNanos.get() < 16_000_000);

            assertThat(pipeline.read().gaps()).isPositive();
        }
    }
}
