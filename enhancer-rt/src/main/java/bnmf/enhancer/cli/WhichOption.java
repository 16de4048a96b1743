package bnmf.enhancer.cli;

import bnmf.enhancer.live.status.LocalClient;
import picocli.CommandLine.Option;

/** Chooses among the enhancers that run. */
final class WhichOption {
    @Option(
            names = "--which",
            paramLabel = "NAME",
            description = "Where several run: part of a command or of a process's number.")
    String part = "";

    LocalClient client() {
        return new LocalClient(part);
    }
}
