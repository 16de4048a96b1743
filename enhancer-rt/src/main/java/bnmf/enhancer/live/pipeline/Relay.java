package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.echo.EchoCanceller;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.live.meter.FaultCount;
import bnmf.enhancer.output.Fader;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs the engine that is heard, hands over to the next, and stands in for one that fails. The processing thread calls it. */
final class Relay {
    /** The input that the last hop stands for. */
    final float[][] dry;

    /** The same without the echo that is predicted, for the bypass. */
    final float[][] untreated;

    /** Where the far end of the next frame is put, left and right in turn. */
    final float[] farEnd;

    double expectedEchoSeconds;

    private final FaultCount faults;
    private final double hopSeconds;
    private final DryPath dryPath;
    private final DryPath untreatedPath;
    private final float[][] hop;
    private final float[][] successorHop;
    private final Handover handover;
    private final Fader standIn = new Fader(Fader.OFF);
    private final AtomicReference<@Nullable Engine> offered = new AtomicReference<>();
    private Settings settings;
    private Engine engine;
    private @Nullable Engine successor;

    Relay(Engine engine, Settings settings, FaultCount faults) {
        this.engine = engine;
        this.settings = settings;
        this.faults = faults;
        FrameLayout layout = engine.layout();
        int channels = engine.frame().output.length;
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        dryPath = new DryPath(layout, channels);
        untreatedPath = new DryPath(layout, channels);
        dry = new float[channels][layout.hop()];
        untreated = new float[channels][layout.hop()];
        hop = new float[channels][layout.hop()];
        successorHop = new float[channels][layout.hop()];
        farEnd = new float[2 * layout.hop()];
        handover = new Handover(layout);
    }

    Engine current() {
        return engine;
    }

    /** Any thread may call it. */
    void offer(Engine replacement) {
        offered.set(replacement);
    }

    void adopt(Settings wanted) {
        settings = wanted;
        engine.adopt(wanted);
        if (successor != null) {
            successor.adopt(wanted);
        }
    }

    /** Returns each channel's next hop, in arrays that it reuses, and tells of each stage that is done. */
    float[][] process(float[][] frame, Effort effort, IntConsumer done) {
        dryPath.pass(frame, dry);
        try {
            prepare(engine, effort).process(frame, hop, done);
            requireFinite(hop);
            untreatedPath.pass(engine.frame().input, untreated);
            fadeToSuccessor(frame, effort);
            standIn.jumpTo(Fader.OFF);
        } catch (RuntimeException fault) {
            faults.record(fault);
            engine = successor == null ? engine : successor;
            successor = null;
            engine.reset();
            engine.dropFarEnd();
            passInput(hop, settings.cancelsEcho() ? 0 : standIn.followAsFactor(0, hopSeconds));
            passInput(untreated, settings.cancelsEcho() ? 0 : 1);
        }
        return hop;
    }

    private void fadeToSuccessor(float[][] frame, Effort effort) {
        Engine next = successor;
        if (next == null) {
            next = offered.getAndSet(null);
            if (next == null) {
                return;
            }
            next.adopt(settings);
            handover.begin();
            successor = next;
        }
        prepare(next, effort).process(frame, successorHop);
        requireFinite(successorHop);
        if (handover.mix(successorHop, hop)) {
            engine = next;
            successor = null;
        }
    }

    private Engine prepare(Engine to, Effort effort) {
        to.setEffort(effort);
        if (to.echo().isPresent()) {
            EchoCanceller canceller = to.echo().get().canceller();
            canceller.expectDelay(expectedEchoSeconds);
            canceller.farEnd().write(farEnd, 0, farEnd.length / 2, 2);
        }
        return to;
    }

    /**
     * Stands in for a hop that failed. The input is louder than the output has been, so it is heard only if the faults go on,
     * and never where it holds an echo.
     */
    private void passInput(float[][] to, float gain) {
        for (int channel = 0; channel < to.length; channel++) {
            for (int n = 0; n < to[channel].length; n++) {
                to[channel][n] = Float.isFinite(dry[channel][n]) ? gain * dry[channel][n] : 0;
            }
        }
    }

    private static void requireFinite(float[][] samples) {
        if (!Double.isFinite(Levels.power(samples))) {
            throw new ArithmeticException("the output is not finite");
        }
    }
}
