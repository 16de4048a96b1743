package bnmf.enhancer.cli;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.kernel.Kernels;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Runs a command line, and turns what goes wrong into one line and an exit status. */
public final class Runner {
    static final int INTERNAL_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int DEVICE_TROUBLE = 3;

    private Runner() {}

    /** Runs the command and returns the exit status. */
    public static int run(CommandLine command, String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        command.setExpandAtFiles(false)
                .registerConverter(Path.class, Runner::path)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, unused) -> misuse(mistake))
                .setExecutionExceptionHandler((fault, unused, parsed) -> fail(fault));
        try {
            return command.execute(arguments);
        } catch (OutOfMemoryError e) {
            Terminal.error("out of memory; allow more, as in JAVA_OPTS=-Xmx2g");
            return INTERNAL_FAULT;
        }
    }

    /** Returns the fastest kernels that this JVM allows. */
    public static Kernels kernels() {
        Kernels kernels = VectorModule.kernels();
        if (Terminal.isVerbose()) {
            Terminal.say("kernels: " + kernels.description());
        }
        return kernels;
    }

    private static int misuse(ParameterException mistake) {
        String name = mistake.getCommandLine().getCommandSpec().qualifiedName();
        Terminal.error(mistake.getMessage() + "; see '" + name + " --help'");
        return BAD_INPUT;
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new TypeConversionException(describe(e));
        }
    }

    /** Windows allows no question mark in a name, so one is most likely what the code page made of another character. */
    private static String describe(InvalidPathException path) {
        return path.getInput() + ": "
                + (path.getInput().contains("?")
                        ? "no file can have this name. If it has characters outside Windows' code page, start the"
                                + " program by enhancer.cmd: 'java -jar' loses them"
                        : "no file can have this name: " + path.getReason());
    }

    private static int fail(Exception thrown) {
        Exception fault = thrown instanceof InvalidPathException path ? new UserError(describe(path), path) : thrown;
        int status =
                fault instanceof UserError ? BAD_INPUT : fault instanceof DeviceError ? DEVICE_TROUBLE : INTERNAL_FAULT;
        Terminal.error(
                status == INTERNAL_FAULT
                        ? "internal fault: " + fault + "; --verbose shows where"
                        : String.valueOf(fault.getMessage()));
        if (Terminal.isVerbose()) {
            LoggerFactory.getLogger(Runner.class).debug("it came from", fault);
        }
        return status;
    }
}
