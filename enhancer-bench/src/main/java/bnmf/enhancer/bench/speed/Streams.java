package bnmf.enhancer.bench.speed;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.settings.Settings;
import java.lang.ref.Reference;
import java.util.Arrays;

/** What a server pays for each further stream of the library. The streams take turns, so each finds the caches cold. */
public final class Streams {
    private static final int COUNT = 200;
    private static final int SECONDS = 4;
    private static final int BLOCKS_A_SECOND = 50;

    private Streams() {}

    /** Returns a stream's memory and time to start, and how many one core keeps up with in blocks of 20 ms. */
    public static Table run(Recording audio) {
        Table table = new Table("streams", "kB each", "us to start", "on one core");
        for (Form form : Form.values()) {
            Enhancer[] streams = new Enhancer[COUNT];
            long[] starts = new long[COUNT - 1];
            double kilobytes = create(Settings.defaults(), form, streams, starts);
            Arrays.sort(starts);
            table.add(form.toString(), kilobytes, starts[COUNT / 2] / 1e3, carried(streams, form.of(audio, SECONDS)));
        }
        return table;
    }

    /** Returns the memory that echo cancellation adds to a stream. */
    public static Table echo() {
        Table table = new Table("streams", "kB more with echo cancellation");
        Settings cancelling = Settings.builder().cancelEcho(true).build();
        for (Form form : Form.values()) {
            double without = create(Settings.defaults(), form, new Enhancer[COUNT], new long[COUNT - 1]);
            table.add(form.toString(), create(cancelling, form, new Enhancer[COUNT], new long[COUNT - 1]) - without);
        }
        return table;
    }

    /** Fills in the streams and the nanoseconds that each took but the first, which loads what all share. Returns their kB each. */
    private static double create(Settings settings, Form form, Enhancer[] streams, long[] starts) {
        streams[0] = Enhancer.create(settings, form.rate, form.channels);
        long before = usedMemory();
        for (int n = 1; n < streams.length; n++) {
            starts[n - 1] = -System.nanoTime();
            streams[n] = Enhancer.create(settings, form.rate, form.channels);
            starts[n - 1] += System.nanoTime();
        }
        try {
            return (usedMemory() - before) / 1e3 / starts.length;
        } finally {
            Reference.reachabilityFence(streams);
        }
    }

    /** The first half warms up, and the second is timed. */
    private static double carried(Enhancer[] streams, float[] input) {
        int blocks = SECONDS * BLOCKS_A_SECOND;
        float[] output = new float[input.length / blocks];
        long start = 0;
        for (int block = 0; block < blocks; block++) {
            start = block == blocks / 2 ? System.nanoTime() : start;
            for (int n = 0; n < streams.length; n++) {
                streams[n].process(input, (block + n) % blocks * output.length, output, 0, output.length);
            }
        }
        return streams.length * SECONDS / 2.0 / ((System.nanoTime() - start) * 1e-9);
    }

    /** The serial collector leaves some dead objects in place, but at every fourth full collection. */
    private static long usedMemory() {
        for (int n = 0; n < 4; n++) {
            System.gc();
        }
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
