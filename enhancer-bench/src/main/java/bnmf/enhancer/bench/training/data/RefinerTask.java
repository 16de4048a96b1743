package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.refine.Features;
import bnmf.enhancer.refine.Refiner;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Trains the refiner: in the product's own engine, it is to keep the wanted voices' early sound and nothing else. */
public final class RefinerTask implements Task {
    private static final List<Integer> CHUNKS = List.of(2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 12);

    /** A near talker must speak before a pause can tell anything, so those scenes are longer. */
    private static final List<Integer> NEAREST_CHUNKS = List.of(4, 5, 5, 6, 7, 8, 10, 36);

    private static final double NEAREST_SHARE = 0.07;

    /** The drills' shares of the scenes, in hundredths. */
    private static final List<Kind> DRILLS = Stream.of(
                    Collections.nCopies(4, Kind.SONG),
                    Collections.nCopies(1, Kind.TONES),
                    Collections.nCopies(4, Kind.BARKS),
                    Collections.nCopies(2, Kind.TURNED_DOWN),
                    Collections.nCopies(1, Kind.BYSTANDER_FIRST))
            .flatMap(List::stream)
            .toList();

    /** Each scene is heard with one latency. These are their shares, in twentieths. */
    private static final List<Latency> LATENCIES = Stream.of(
                    Collections.nCopies(8, Latency.HIGH),
                    Collections.nCopies(7, Latency.NORMAL),
                    Collections.nCopies(3, Latency.LOW),
                    Collections.nCopies(2, Latency.LOWEST))
            .flatMap(List::stream)
            .toList();

    private final boolean drills;

    /** Creates the task of everyday scenes alone, or with drills among them. */
    public RefinerTask(boolean drills) {
        this.drills = drills;
    }

    @Override
    public Example example(Kernels kernels, Architecture architecture, Corpus corpus, long seed) {
        Dice dice = new Dice(seed);
        Kind kind = drills && dice.chance(DRILLS.size() / 100.0)
                ? dice.pick(DRILLS)
                : dice.chance(NEAREST_SHARE) ? Kind.NEAREST_VOICE : Kind.ALL_VOICES;
        int frames = chunksOf(kind, dice) * Example.CHUNK;
        Scene scene = Scene.mix(corpus, dice, frames + 2, kind);
        Latency latency = dice.pick(LATENCIES);
        FrameLayout layout = new FrameLayout(scene.rate(), latency.millis());
        Example example = new Example(architecture, layout, frames, dice);
        example.reveal(scene.noisy(), scene.wanted());
        Settings settings = Settings.builder()
                .latency(latency)
                .voices(kind.voices)
                .classify(false)
                .build();
        Engine engine = new Engine(
                kernels,
                settings,
                scene.rate(),
                1,
                Runnable::run,
                frame -> new Recorder(new Features(kernels, frame, architecture), example, scene.lapse(), dice));
        float[][] samples = new float[1][layout.frameSize()];
        for (int hop = 0; hop < frames * layout.hopsPerStep(); hop++) {
            if (example.wants(hop)) {
                Example.cut(scene.heard(), (hop + 1) * layout.hop(), samples[0]);
                engine.estimate(samples);
            } else {
                engine.frame().advance(true);
            }
        }
        return example;
    }

    @Override
    public byte[] fileOf(StoredNetwork network) {
        return ModelFile.toBytes(new RefinerModel(network.toValues()));
    }

    private static int chunksOf(Kind kind, Dice dice) {
        return switch (kind) {
            case NEAREST_VOICE -> dice.pick(NEAREST_CHUNKS);
            case TURNED_DOWN, BYSTANDER_FIRST -> 5 + dice.below(5);
            default -> dice.pick(CHUNKS);
        };
    }

    /**
     * Stands where the refiner does, and keeps what that would be told. The features that listen to the refiner's own output
     * hear the truth in its place, with errors such as a network makes.
     */
    private static final class Recorder implements Refiner {
        private final Features features;
        private final Example example;
        private final Talker.Turn lapse;
        private final float[][] tables;
        private final float[] gains = new float[Subbands.COUNT];
        private final float leak;
        private final float error;
        private int step = -1;

        Recorder(Features features, Example example, Talker.Turn lapse, Dice dice) {
            this.features = features;
            this.example = example;
            this.lapse = lapse;
            tables = example.newTables();
            leak = (float) dice.gain(-40, -15);
            error = (float) dice.gain(-3, 1.5);
        }

        @Override
        public void refine(Frame frame) {
            boolean nearestOnly = frame.nearestOnly;
            int at = (step + 1) * frame.layout.step();
            frame.nearestOnly &= at < lapse.from() || at >= lapse.to();
            features.update();
            frame.nearestOnly = nearestOnly;
            features.layOut(tables);
            step += frame.phase() == 0 ? 1 : 0;
            example.keep(step, frame.phase() == 0, tables);
            if (frame.nearestOnly) {
                pretend(example.target(step), frame);
                features.learn();
            }
        }

        @Override
        public void reset() {
            throw new IllegalStateException("a scene has no digital silence, so it has no second start");
        }

        private void pretend(Target truth, Frame frame) {
            for (int b = 0; b < gains.length; b++) {
                gains[b] = error
                        * Math.min(1, leak + (float) Math.sqrt(truth.wanted()[b] / (truth.noisy()[b] + Spectra.TINY)));
            }
            Subbands.spread(gains, frame.gains.bins(), frame.gains.top());
            frame.speechProbability = (float) truth.speechProbability();
        }
    }
}
