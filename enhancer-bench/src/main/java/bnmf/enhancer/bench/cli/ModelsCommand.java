package bnmf.enhancer.bench.cli;

import bnmf.enhancer.bench.models.AlarmRecipe;
import bnmf.enhancer.bench.models.BuiltInRecipe;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.method.train.Trainer;
import bnmf.enhancer.model.ModelFile;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "models", description = "Make the built-in models of speech, noises and alarms.")
final class ModelsCommand implements Callable<Integer> {
    @Mixin
    RecipeOptions options;

    @Override
    public Integer call() {
        BuiltInRecipe recipe = new BuiltInRecipe(options.data, options.seed);
        PendingFile.write(options.folder.resolve("alarms.bnmf"), ModelFile.toBytes(AlarmRecipe.make(options.seed)));
        try (Progress progress =
                new Progress("Training", (long) BuiltInRecipe.NAMES.size() * Trainer.USUAL_ITERATIONS)) {
            AllCores.map(BuiltInRecipe.NAMES, name -> recipe.train(name, bound -> progress.advance()))
                    .forEach(model -> PendingFile.write(
                            options.folder.resolve(model.name() + ".bnmf"), ModelFile.toBytes(model)));
        }
        return 0;
    }
}
