package bnmf.enhancer.cli;

import bnmf.enhancer.fault.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** The launcher does this work, because only it knows the JVM and its options. What reaches here is a call for help. */
@Command(
        name = "prepare",
        description = "Make later starts faster. Run it again after Java is upgraded.",
        footer = "It stores an archive of classes beside the program, so it needs the right to write there.")
final class PrepareCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UserError(
                "'prepare' works only through the launcher for Linux and macOS; the program runs without it");
    }
}
