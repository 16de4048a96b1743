package bnmf.enhancer.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The program's entry point. */
@Command(
        name = "enhancer",
        description = "Takes the noise out of speech, live or in files.",
        versionProvider = Main.Version.class,
        footer = {"", "Exit status: 0 done, 1 internal fault, 2 bad usage or input, 3 audio device."})
public final class Main {
    @Mixin
    CommonOptions common;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    /** Runs a command and exits with its status. */
    public static void main(String[] given) {
        String[] arguments = WindowsArguments.recover(given, System.getenv(WindowsArguments.VARIABLE));
        System.exit(Runner.run(commandLine(arguments.length == 0 ? "" : arguments[0]), arguments));
    }

    /** Builds only the command with this name, if there is one: reading a command's annotations takes a while. */
    static CommandLine commandLine(String wanted) {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("live", LiveCommand.class);
        commands.put("virtual-mic", VirtualMicCommand.class);
        commands.put("virtual-speaker", VirtualSpeakerCommand.class);
        commands.put("status", StatusCommand.class);
        commands.put("set", SetCommand.class);
        commands.put("demo", DemoCommand.class);
        commands.put("denoise", DenoiseCommand.class);
        commands.put("classify", ClassifyCommand.class);
        commands.put("train", TrainCommand.class);
        commands.put("devices", DevicesCommand.class);
        commands.put("latency", LatencyCommand.class);
        commands.put("check-config", CheckConfigCommand.class);
        commands.put("prepare", PrepareCommand.class);
        if (commands.containsKey(wanted)) {
            commands.keySet().retainAll(Set.of(wanted));
        }
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        if (Boolean.getBoolean("enhancer.checkout")) {
            // The launcher runs that from a jar of its own, which the packages lack.
            CommandSpec bench = CommandSpec.create();
            bench.usageMessage().description("Measure quality, speed and delay, or make the built-in models.");
            line.addSubcommand("bench", bench);
        }
        return line;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            // The program's own jar comes first on the class path.
            try (InputStream manifest = ClassLoader.getSystemResourceAsStream(JarFile.MANIFEST_NAME)) {
                Attributes build = (manifest == null ? new Manifest() : new Manifest(manifest)).getMainAttributes();
                return new String[] {
                    "enhancer " + build.getValue(Attributes.Name.IMPLEMENTATION_VERSION) + " (commit "
                            + build.getValue("Implementation-Build") + ")"
                };
            }
        }
    }
}
