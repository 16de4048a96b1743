package bnmf.enhancer.bench.cli;

import bnmf.enhancer.bench.models.CleanSpeech;
import bnmf.enhancer.bench.naming.Dataset;
import bnmf.enhancer.bench.naming.Library;
import bnmf.enhancer.bench.naming.TypeRecipe;
import bnmf.enhancer.cli.Runner;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.naming.TypeNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "types", description = "Make the network that names the noise types, and print its confusion table.")
final class TypesCommand implements Callable<Integer> {
    @Mixin
    RecipeOptions options;

    @Override
    public Integer call() {
        Path file = options.folder.resolve(TypeNetwork.FILE);
        List<float[]> speech = CleanSpeech.read(options.data);
        PendingFile.checkWritable(file);
        Dataset dataset =
                new Dataset(Runner.kernels(), Library.read(options.data.resolve("noise-48k")), speech, options.seed);
        TypeRecipe recipe = new TypeRecipe(dataset, options.seed);
        PendingFile.write(file, recipe.train().toBytes());
        System.out.print(recipe.crossValidate().text());
        return 0;
    }
}
