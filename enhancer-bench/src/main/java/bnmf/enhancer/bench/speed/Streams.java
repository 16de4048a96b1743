package bnmf.enhancer.bench.speed;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.settings.Settings;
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
            streams[0] = Enhancer.create(Settings.defaults(), form.rate, form.channels);
            long[] starts = new long[COUNT - 1];
            long before = usedMemory();
            for (int n = 1; n < COUNT; n++) {
                starts[n - 1] = -System.nanoTime();
                streams[n] = Enhancer.create(Settings.defaults(), form.rate, form.channels);
                starts[n - 1] += System.nanoTime();
            }
            double kilobytes = (usedMemory() - before) / 1e3 / starts.length;
            Arrays.sort(starts);
            table.add(form.toString(), kilobytes, starts[COUNT / 2] / 1e3, carried(streams, form.of(audio, SECONDS)));
        }
        return table;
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

    private static long usedMemory() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
