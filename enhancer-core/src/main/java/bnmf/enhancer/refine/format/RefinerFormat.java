package bnmf.enhancer.refine.format;

import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Description;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Subbands;
import java.util.List;
import java.util.Map;

/** What a refiner's 16-bit values mean in each version of its format, and which outputs its network must have. */
public final class RefinerFormat {
    /** The log-odds of each band's gain. */
    public static final String GAINS = "gains";

    /** The probability of speech. */
    public static final String SPEECH = "speech";

    /** The table of a {@link Filter} for the newest frame, which also corrects the gains. */
    public static final String FILTER = "filter";

    /** The log-odds of each band's gain in the frame before the newest. */
    public static final String LATE_GAINS = "late-gains";

    /** The table of a filter for that frame. */
    public static final String LATE_FILTER = "late-filter";

    private static final Map<String, Integer> SIZES = Map.of(
            GAINS,
            Subbands.COUNT,
            SPEECH,
            1,
            FILTER,
            Filter.tableSize(7),
            LATE_GAINS,
            Subbands.COUNT,
            LATE_FILTER,
            Filter.tableSize(11));

    private RefinerFormat() {}

    /** Returns the version of the values, once they are seen to be sound. It objects with an {@link IllegalArgumentException}. */
    public static int check(short[] values) {
        if (StoredNetwork.isMarked(values) || SecondVersion.isMarked(values)) {
            Architecture architecture = networkOf(values).architecture();
            check(architecture);
            return filters(architecture) ? 4 : StoredNetwork.isMarked(values) ? 3 : 2;
        }
        StoredNetwork.checkWeights(values, FirstVersion.WEIGHTS);
        return 1;
    }

    /** Returns the network in values of version 2 or later. */
    public static StoredNetwork networkOf(short[] values) {
        return SecondVersion.isMarked(values) ? SecondVersion.read(values) : StoredNetwork.of(values);
    }

    /** Says whether a network has a second stage, as those of version 4 do. */
    public static boolean filters(Architecture architecture) {
        return architecture.output(FILTER).isPresent()
                || architecture.output(LATE_FILTER).isPresent();
    }

    /** Returns the outputs that a stream with this layout uses, if its network has them. */
    public static List<String> outputsFor(FrameLayout layout) {
        if (layout.lowLatency()) {
            return List.of(GAINS, SPEECH);
        }
        return layout.framesAhead() > 0
                ? List.of(GAINS, SPEECH, LATE_GAINS, LATE_FILTER)
                : List.of(GAINS, SPEECH, FILTER);
    }

    /** Returns the number of values that the output of this name has. */
    public static int sizeOf(String output) {
        Integer size = SIZES.get(output);
        if (size == null) {
            throw new IllegalArgumentException("it names the unknown output " + Description.quote(output));
        }
        return size;
    }

    private static void check(Architecture architecture) {
        architecture.layers().stream().filter(Layer::isInput).forEach(RefinerFormat::checkInput);
        for (Output output : architecture.outputs()) {
            int size = sizeOf(output.name());
            if (architecture.layers().get(output.layer()).size() != size) {
                throw new IllegalArgumentException("the output '" + output.name() + "' must have " + size + " values");
            }
        }
        for (String needed : filters(architecture)
                ? List.of(GAINS, SPEECH, FILTER, LATE_GAINS, LATE_FILTER)
                : List.of(GAINS, SPEECH)) {
            if (!architecture.output(needed).isPresent()) {
                throw new IllegalArgumentException("it lacks the output '" + needed + "'");
            }
        }
    }

    private static void checkInput(Layer input) {
        int channels = 0;
        boolean byRows = true;
        for (String word : input.features()) {
            int size = Feature.named(word).size();
            byRows &= size % input.rows() == 0;
            channels += size / input.rows();
        }
        if (!byRows || channels != input.channels()) {
            throw new IllegalArgumentException("the layer '" + input.name() + "' has not the size of its features");
        }
    }
}
