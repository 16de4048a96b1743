package bnmf.enhancer.pipeline;

import bnmf.enhancer.device.Devices;
import bnmf.enhancer.meter.HopObserver;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.WaitStrategy;
import java.util.function.Supplier;

/**
 * What a pipeline is connected to.
 *
 * @param devices the microphone and speaker
 * @param clock the time by which frames are due
 * @param waitStrategy how the processing thread waits for a frame
 * @param observer sees each hop
 * @param realTime whether to ask for real-time priority for the audio threads
 */
public record Wiring(
        Devices devices, Clock clock, Supplier<WaitStrategy> waitStrategy, HopObserver observer, boolean realTime) {
    /** Blocks between frames: at one every few milliseconds, strategies that spin or nap cost far more than they save. */
    public Wiring(Devices devices, Clock clock, HopObserver observer) {
        this(devices, clock, BlockingWaitStrategy::new, observer, false);
    }
}
