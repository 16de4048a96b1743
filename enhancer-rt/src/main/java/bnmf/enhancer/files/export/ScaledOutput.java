package bnmf.enhancer.files.export;

import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** An output whose sounds wait in scratch files for gains that are known only once another output is finished. */
final class ScaledOutput implements Output {
    private final Output output;
    private final Scratch scratch;
    private final IntToDoubleFunction gains;
    private final List<Spool> spools = new ArrayList<>();

    /** Takes what gives the gain in dB of each of its sounds, counted from 0. */
    ScaledOutput(Request request, IntToDoubleFunction gains) throws IOException {
        this.gains = gains;
        scratch = new Scratch(request);
        output = Output.start(request);
    }

    @Override
    public AudioWriter next(PcmFormat format, long frames) throws IOException {
        Spool spool = new Spool(scratch.create(), format);
        spools.add(spool);
        return spool;
    }

    @Override
    public PendingFile finish() throws IOException {
        for (int n = 0; n < spools.size(); n++) {
            Spool spool = spools.get(n);
            AudioWriter writer = output.next(spool.format(), spool.frames());
            spool.play(gains.applyAsDouble(n), writer.keepsFloats() ? Double.POSITIVE_INFINITY : 0, writer::write);
            writer.finish();
        }
        return output.finish();
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            output.close();
        }
    }
}
