package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.meter.HopObserver;
import com.lmax.disruptor.WaitStrategy;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * What a pipeline is connected to.
 *
 * @param devices the microphone and speaker
 * @param clock the time by which frames are due
 * @param waitStrategy makes the processing thread's way to wait for a frame, given how long it may. One that ignores that
 *     leaves late hops unconcealed.
 * @param observer sees each hop
 * @param realTime whether to ask for real-time priority for the audio threads
 * @param monitor gives the far end, if echo is cancelled and the speaker is no loudspeaker. Without one, the far end is
 *     what the speaker plays.
 */
public record Wiring(
        Devices devices,
        Clock clock,
        Function<LongSupplier, WaitStrategy> waitStrategy,
        HopObserver observer,
        boolean realTime,
        Optional<Monitor> monitor) {
    /** Parks between frames: at one every few milliseconds, strategies that spin or nap cost far more than they save. */
    public Wiring(Devices devices, Clock clock, HopObserver observer, boolean realTime) {
        this(devices, clock, DeadlineWait::new, observer, realTime, Optional.empty());
    }

    /** Returns this wiring with a monitor, or with none. */
    public Wiring with(Optional<Monitor> other) {
        return new Wiring(devices, clock, waitStrategy, observer, realTime, other);
    }
}
