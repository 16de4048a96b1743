package bnmf.enhancer.cli;

import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.fault.Text;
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
        Configuration configuration = ConfigFile.read(file);
        configuration.controls();
        if (configuration.statusPort != 0) {
            configuration.access();
        }
        new Ignored(configuration).onDevices().asDaemon().lines().forEach(Terminal::warn);
        System.out.println(Text.printable(file + ": no mistakes"));
        return 0;
    }
}
