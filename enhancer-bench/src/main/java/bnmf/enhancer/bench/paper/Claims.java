package bnmf.enhancer.bench.paper;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.fault.Text;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The paper's claims beside what was measured. Systems are compared by their mean SDR gain. */
final class Claims {
    private final Table table = new Table("claim", "measured", "holds");

    Claims(Comparison supervised, Comparison unsupervised, Toy toy) {
        ToDoubleFunction<String> known = system -> supervised.sdrGain(system, Material.KNOWN);
        double lead = known.applyAsDouble(Systems.ORACLE) - known.applyAsDouble(Systems.HMM);
        beats(Systems.ORACLE, Systems.HMM, "", known);
        add("BNMF-HMM is within 0.5 dB of Oracle BNMF", Text.format("%.2f dB behind", lead), lead < 0.5);
        for (String winner : List.of(Systems.ORACLE, Systems.HMM)) {
            for (String loser : List.of(Systems.GENERAL, Systems.NHMM, Systems.ML, Systems.GEN_GAMMA)) {
                beats(winner, loser, "", known);
            }
        }
        for (String loser : List.of(Systems.WIENER, Systems.GEN_GAMMA, Systems.ONLINE_NHMM)) {
            beats(Systems.ONLINE, loser, "", system -> unsupervised.sdrGain(system, Material.ALL));
        }
        List<String> unseen = Material.ALL.subList(Material.KNOWN.size(), Material.ALL.size());
        beats(Systems.ONLINE, Systems.HMM, " on unseen noise", system -> unsupervised.sdrGain(system, unseen));
        double speed = unsupervised.cpuSeconds(Systems.HMM) / unsupervised.cpuSeconds(Systems.ONLINE);
        add("Online BNMF is about twice as fast as BNMF-HMM, or more", Text.format("%.1f times", speed), speed > 1.5);
        double toyGain = toy.sdrGain(0, Toy.FRAMES);
        add(
                "The toy example gains about 13 dB SDR, or more",
                Text.format(
                        "%.1f dB; %.1f dB before the change, %.1f dB in the last quarter",
                        toyGain, toy.sdrGain(0, Toy.FRAMES / 2), toy.sdrGain(3 * Toy.FRAMES / 4, Toy.FRAMES)),
                toyGain > 12);
        add(
                "The toy example starts to adapt within 25 frames",
                Text.format(
                        "after %d; a tenth of the old after %d, equal after %d",
                        toy.latency(), toy.framesToReach(0.1), toy.framesToReach(1)),
                toy.latency() <= 25);
    }

    Table table() {
        return table;
    }

    private void beats(String winner, String loser, String where, ToDoubleFunction<String> gain) {
        double more = gain.applyAsDouble(winner);
        double less = gain.applyAsDouble(loser);
        add(winner + " beats " + loser + where, Text.format("%.2f against %.2f dB", more, less), more > less);
    }

    private void add(String claim, String measured, boolean holds) {
        table.add(claim, measured, holds ? "yes" : "no");
    }
}
