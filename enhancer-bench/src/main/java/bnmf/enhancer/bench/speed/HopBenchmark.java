package bnmf.enhancer.bench.speed;

import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.stft.Spectra;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One 16 ms hop of speech in noise through the whole engine, with the noise learner inline. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-modules=jdk.incubator.vector",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,bnmf.enhancer.kernel.Vector*::*"
        })
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
public class HopBenchmark {
    @Param({"auto", "no-refine", "online", "hmm", "supervised"})
    public String method;

    @Param({"vector", "plain"})
    public String twin;

    private final float[] input = new DemoSample().noisy();
    private final float[] output = new float[Spectra.HOP];
    private BlockAdapter blocks;
    private int position;

    /** Builds the engine. */
    @Setup
    public void build() {
        Kernels kernels = twin.equals("vector") ? Kernels.fastest() : Kernels.plain();
        blocks =
                new BlockAdapter(new Engine(kernels, Variants.named(method), Spectra.SAMPLE_RATE, 1, Runnable::run), 1);
    }

    /** Processes the next hop. */
    @Benchmark
    public float[] hop() {
        position = position + 2 * Spectra.HOP > input.length ? 0 : position + Spectra.HOP;
        blocks.process(input, position, output, 0, Spectra.HOP);
        return output;
    }
}
