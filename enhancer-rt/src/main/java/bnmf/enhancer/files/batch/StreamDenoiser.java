package bnmf.enhancer.files.batch;

import java.util.List;

/** Denoises streams of one format, one after the other. */
interface StreamDenoiser {
    /** Returns by how many frames the output is late. */
    int delay();

    /** Returns to a cold start. */
    void reset();

    /** Returns the stages that together denoise a block in place. */
    List<Conveyor.Stage<Block>> stages();
}
