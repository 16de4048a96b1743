package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.echo.EchoCanceller;
import bnmf.enhancer.echo.EchoFeatures;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Stft;
import java.util.List;

/** Trains the echo suppressor: behind the product's own canceller, it is to leave the near talker and the noise as they are. */
public final class EchoTask implements Task {
    private static final List<Integer> CHUNKS = List.of(3, 4, 5, 6, 8, 10);
    private static final double LOW_SHARE = 0.2;
    private static final double TELEPHONE_SHARE = 0.12;
    private static final int TELEPHONE_RATE = 8000;
    private static final double TRACE = 0.001;

    @Override
    public Example example(Kernels kernels, Architecture architecture, Corpus corpus, long seed) {
        Dice dice = new Dice(seed);
        int frames = dice.pick(CHUNKS) * Example.CHUNK;
        Call call = new Call(corpus, dice, dice.chance(0.08) ? Clip.FULL_RATE : Clip.NARROW_RATE, frames + 2);
        int rate = call.rate() == Clip.NARROW_RATE && dice.chance(TELEPHONE_SHARE) ? TELEPHONE_RATE : call.rate();
        float[] heard = Resampler.convert(call.heard, call.rate(), rate);
        float[] near = Resampler.convert(call.near, call.rate(), rate);
        int sides = call.far.size();
        float[] far = new float[sides * heard.length];
        for (int side = 0; side < sides; side++) {
            float[] played = Resampler.convert(call.far.get(side), call.rate(), rate);
            for (int n = 0; n < played.length; n++) {
                far[n * sides + side] = played[n];
            }
        }
        Latency latency = dice.chance(LOW_SHARE) ? dice.pick(List.of(Latency.LOW, Latency.LOWEST)) : Latency.NORMAL;
        FrameLayout layout = new FrameLayout(rate, latency.millis());
        Example example = new Example(architecture, layout, frames, dice);
        Frame frame = new Frame(layout, new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN));
        EchoCanceller canceller = new EchoCanceller(layout, 1);
        if (sides > 1) {
            canceller.allowStereo();
        }
        EchoFeatures features = new EchoFeatures(kernels, frame, canceller, architecture);
        float[][] tables = example.newTables();
        float[] samples = new float[layout.frameSize()];
        float[] error = new float[heard.length];
        for (int hop = 0, at = 0; at + layout.hop() <= error.length; hop++, at += layout.hop()) {
            canceller.farEnd().write(far, at * sides, layout.hop(), sides);
            frame.input[0] = Example.cut(heard, at + layout.hop(), samples);
            canceller.process(frame);
            System.arraycopy(frame.input[0], samples.length - layout.hop(), error, at, layout.hop());
            frame.advance(true);
            if (example.wants(hop)) {
                frame.spectra.analyse(frame.input);
                features.update(tables);
                example.keep(hop / layout.hopsPerStep(), frame.phase() == 0, tables);
            }
        }
        Waves.scale(error, 1 / Call.LEVEL);
        example.reveal(error, Waves.add(Waves.scale(near, 1 - TRACE), error, 0, TRACE));
        return example;
    }

    @Override
    public byte[] fileOf(StoredNetwork network) {
        return network.toBytes();
    }
}
