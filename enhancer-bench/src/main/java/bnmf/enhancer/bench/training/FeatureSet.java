package bnmf.enhancer.bench.training;

import bnmf.enhancer.echo.EchoFeature;
import bnmf.enhancer.network.Description;
import bnmf.enhancer.network.NamedFeature;
import bnmf.enhancer.refine.format.Feature;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a network is told, input by input.
 *
 * @param step of each band, at each step
 * @param history more of the same
 * @param mode of the frame as a whole, at each step
 * @param choices more of the same
 * @param hop of each band, at each hop; the second to fourth are weighed into the log-odds
 * @param wide of wide bands, at each hop
 * @param bins of each bin under 4 kHz, for a second stage
 */
record FeatureSet(
        List<NamedFeature> step,
        List<NamedFeature> history,
        List<NamedFeature> mode,
        List<NamedFeature> choices,
        List<NamedFeature> hop,
        List<NamedFeature> wide,
        List<NamedFeature> bins) {
    static final FeatureSet REFINER = new FeatureSet(
            List.of(
                    Feature.LOUDNESS,
                    Feature.SNR,
                    Feature.CHANGE,
                    Feature.BNMF_ODDS,
                    Feature.FOCUS,
                    Feature.LATENESS,
                    Feature.HEIGHT,
                    Feature.COMB,
                    Feature.GLIDE_COSINE,
                    Feature.GLIDE_SINE),
            List.of(Feature.OVER_MEAN, Feature.OVER_PAST, Feature.DETUNING_COSINE, Feature.DETUNING_SINE),
            List.of(Feature.LOW_LATENCY),
            List.of(Feature.LOWEST_LATENCY, Feature.NEAR_TALKER),
            List.of(Feature.LOUDNESS, Feature.SNR, Feature.CHANGE, Feature.BNMF_ODDS, Feature.FOCUS, Feature.LATENESS),
            List.of(Feature.WIDE_SNR, Feature.WIDE_CHANGE, Feature.HOP_PLACE),
            List.of(Feature.PHASES));

    static final FeatureSet ECHO = new FeatureSet(
            List.of(
                    EchoFeature.LOUDNESS,
                    EchoFeature.OVER_ECHO,
                    EchoFeature.OVER_UNCERTAINTY,
                    EchoFeature.OVER_FAR,
                    EchoFeature.CHANGE,
                    EchoFeature.IN_PHASE),
            List.of(
                    EchoFeature.OVER_FAR_PAST,
                    EchoFeature.OVER_FAR_PEAK,
                    EchoFeature.OVER_FLOOR,
                    EchoFeature.OVER_ECHO_PAST),
            List.of(EchoFeature.LOW_LATENCY),
            List.of(EchoFeature.PROGRESS, EchoFeature.DOUBT),
            List.of(
                    EchoFeature.LOUDNESS,
                    EchoFeature.CHANGE,
                    EchoFeature.OVER_FAR,
                    EchoFeature.OVER_ECHO,
                    EchoFeature.IN_PHASE),
            List.of(EchoFeature.WIDE_OVER_ECHO, EchoFeature.WIDE_CHANGE),
            List.of());

    /** Returns these without the features of some names, to find what those are worth. */
    FeatureSet without(List<String> words) {
        List<List<NamedFeature>> all = List.of(step, history, mode, choices, hop, wide, bins);
        for (String word : words) {
            if (all.stream()
                    .flatMap(List::stream)
                    .noneMatch(feature -> Description.word(feature.name()).equals(word))) {
                throw new IllegalArgumentException("there is no feature " + Description.quote(word));
            }
        }
        List<List<NamedFeature>> left = all.stream()
                .map(input -> input.stream()
                        .filter(feature -> !words.contains(Description.word(feature.name())))
                        .toList())
                .toList();
        if (IntStream.range(0, all.size())
                .anyMatch(n -> left.get(n).isEmpty() && !all.get(n).isEmpty())) {
            throw new IllegalArgumentException("an input is left with no feature");
        }
        return new FeatureSet(
                left.get(0), left.get(1), left.get(2), left.get(3), left.get(4), left.get(5), left.get(6));
    }
}
