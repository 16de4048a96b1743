package bnmf.enhancer.bench.speed;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.util.List;

/** The ways of running the product that benchmarks compare, by name. */
public final class Variants {
    private Variants() {}

    /** Returns a variant of the defaults. */
    public static Settings named(String name) {
        return named(name, Settings.defaults());
    }

    /** Returns a variant of some settings. With several noise models, "supervised" takes the first. */
    public static Settings named(String name, Settings base) {
        Settings.Builder builder = base.toBuilder();
        return switch (name) {
            case "auto" -> builder.method(Method.AUTO).build();
            case "no-refine" -> builder.method(Method.AUTO).refine(false).build();
            case "high-latency" ->
                builder.method(Method.AUTO).latency(Latency.HIGH).build();
            case "low-latency" ->
                builder.method(Method.AUTO).latency(Latency.LOW).build();
            case "lowest-latency" ->
                builder.method(Method.AUTO).latency(Latency.LOWEST).build();
            case "online" ->
                builder.method(Method.ONLINE).noiseModels(List.of()).build();
            case "hmm" -> builder.method(Method.HMM).build();
            case "supervised" ->
                builder.method(Method.SUPERVISED)
                        .noiseModels(named("hmm", base).noiseModels().subList(0, 1))
                        .build();
            default ->
                throw new UserError(
                        "unknown method '" + name
                                + "'; choose from auto, no-refine, high-latency, low-latency, lowest-latency, online, hmm, supervised");
        };
    }
}
