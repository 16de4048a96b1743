package bnmf.enhancer.files.batch;

import bnmf.enhancer.echo.EchoCanceller;
import bnmf.enhancer.echo.EchoSuppressor;
import bnmf.enhancer.echo.FarEndQueue;
import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.EchoState;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Denoises streams of one format, one after the other, with an engine for all channels or one for each. */
final class Enhancers {
    private final Engine[] engines;
    private final BlockAdapter[] parts;
    private final int channels;
    private final int hop;
    private final float[] alone;
    private final List<EchoCanceller> cancellers;
    private final List<FarEndQueue> farEnds;
    private final Set<EchoState> echoStates = EnumSet.noneOf(EchoState.class);
    private @Nullable EchoReference reference;
    private int framesInHop;

    Enhancers(Settings settings, PcmFormat format, boolean separateChannels) {
        channels = format.channels();
        hop = new FrameLayout(format.sampleRate(), settings.latency().millis()).hop();
        alone = new float[hop];
        engines = new Engine[separateChannels ? channels : 1];
        parts = new BlockAdapter[engines.length];
        int width = channels / engines.length;
        Arrays.setAll(
                engines, part -> new Engine(Kernels.fastest(), settings, format.sampleRate(), width, Runnable::run));
        Arrays.setAll(parts, part -> new BlockAdapter(engines[part], width));
        cancellers = Arrays.stream(engines)
                .flatMap(engine -> engine.echo().stream())
                .map(EchoSuppressor::canceller)
                .toList();
        farEnds = cancellers.stream().map(EchoCanceller::farEnd).toList();
    }

    /** Returns by how many frames the output is late. */
    int delay() {
        return engines[0].delay();
    }

    /** Returns to a cold start, with what the loudspeaker played if echo is cancelled. */
    void start(@Nullable EchoReference played) {
        Arrays.stream(parts).forEach(BlockAdapter::reset);
        Arrays.stream(engines).forEach(Engine::dropFarEnd);
        framesInHop = 0;
        reference = played;
        echoStates.clear();
        if (played != null) {
            if (played.channels > 1) {
                cancellers.forEach(EchoCanceller::allowStereo);
            }
            played.play(
                    (int) (EchoCanceller.LOOK_AHEAD_SECONDS
                            * engines[0].layout().sampleRate()),
                    farEnds);
        }
    }

    /** Returns all that has been known of the echo since the start. */
    Set<EchoState> echoStates() {
        return echoStates;
    }

    /** Works in place, a hop at a time, so that the probability of speech does not depend on where blocks end. */
    void process(Block block) {
        for (int done = 0; done < block.frames; ) {
            int count = Math.min(block.frames - done, hop - framesInHop);
            if (reference != null) {
                reference.play(count, farEnds);
                cancellers.forEach(canceller -> echoStates.add(canceller.state()));
            }
            boolean keepsSound = false;
            boolean inFront = false;
            for (Engine engine : engines) {
                keepsSound |= engine.frame().keepsSound;
                inFront |= engine.frame().talkerInFront;
            }
            float speech = process(block.samples, done * channels, count);
            Arrays.fill(block.speech, done, done + count, OutputChain.speechToLevelBy(speech, keepsSound, inFront));
            framesInHop = (framesInHop + count) % hop;
            done += count;
        }
    }

    /** Returns the probability of speech in the likeliest channel. */
    private float process(float[] samples, int first, int frames) {
        if (parts.length == 1) {
            return parts[0].process(samples, first, samples, first, frames);
        }
        float speech = 0;
        for (int channel = 0; channel < channels; channel++) {
            speech = Math.max(speech, processAlone(parts[channel], samples, first + channel, frames));
        }
        return speech;
    }

    private float processAlone(BlockAdapter part, float[] samples, int first, int frames) {
        for (int n = 0; n < frames; n++) {
            alone[n] = samples[first + n * channels];
        }
        float speech = part.process(alone, 0, alone, 0, frames);
        for (int n = 0; n < frames; n++) {
            samples[first + n * channels] = alone[n];
        }
        return speech;
    }
}
