package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.bench.training.data.RefinerTask;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Description;
import bnmf.enhancer.network.StoredNetwork;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code bench average}. Runs from one start each fail on other rare sounds, and their mean on fewer. */
@Command(name = "average", description = "Average the weights of refiners that were trained from the same start.")
public final class AverageCommand implements Callable<Integer> {
    @Parameters(arity = "2..*", paramLabel = "MODEL", description = "The refiners.")
    List<Path> refiners = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            description = "Where their mean goes.")
    Path output = Path.of("");

    @Override
    public Integer call() {
        if (Files.exists(output)) {
            throw new UserError(output + ": it exists; move it away");
        }
        Architecture architecture = RefinerFiles.read(refiners.get(0)).architecture();
        float[] mean = new float[architecture.weights()];
        for (Path file : refiners) {
            StoredNetwork network = RefinerFiles.read(file);
            if (!Description.of(network.architecture()).equals(Description.of(architecture))) {
                throw new UserError(file + ": its network is not that of " + refiners.get(0));
            }
            Waves.add(mean, Bfloat16.widen(network.weights(), 0, mean.length), 0, 1.0 / refiners.size());
        }
        PendingFile.write(output, new RefinerTask().fileOf(StoredNetwork.rounded(architecture, mean)));
        return 0;
    }
}
