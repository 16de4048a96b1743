package bnmf.enhancer.files.batch;

import bnmf.enhancer.engine.Relay;
import java.nio.FloatBuffer;
import java.util.List;

/** Denoises in two stages: the BNMF-HMM, and the refiner. */
record SplitEngine(Relay relay) implements StreamDenoiser {
    @Override
    public int delay() {
        return relay.delay();
    }

    @Override
    public void reset() {
        relay.reset();
    }

    @Override
    public List<Conveyor.Stage<Block>> stages() {
        return List.of(this::estimate, block -> relay.finish(block.samples, block.frames, block.estimates));
    }

    private void estimate(Block block) {
        int size = relay.bufferSize(block.frames);
        if (block.estimates.capacity() < size) {
            block.estimates = FloatBuffer.allocate(size);
        }
        relay.estimate(block.samples, block.frames, block.estimates);
    }
}
