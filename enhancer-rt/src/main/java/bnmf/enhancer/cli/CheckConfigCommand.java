package bnmf.enhancer.cli;

import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.option.Option;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "check-config", description = "Check a configuration file, and the models that it names.")
final class CheckConfigCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The file to check.")
    Path file;

    @Override
    public Integer call() {
        Configuration configuration = ConfigFile.read(file, new Configuration(Option.Group.values()));
        Access.of(configuration);
        new Ignored(configuration).lines().forEach(Terminal::warn);
        System.out.println(Text.printable(file + ": no mistakes"));
        return 0;
    }
}
