package bnmf.enhancer.cli;

import bnmf.enhancer.kernel.Kernels;

/** Loads the Vector API where it pays. It changes no result, and a short file is done before its kernels would be compiled. */
final class FileKernels {
    private static final int SHORT_FILE_SECONDS = 60;

    private FileKernels() {}

    /** Takes the length of the only sound that there is to do, or 0 if there is no telling. */
    static void loadFor(double seconds) {
        if (!(seconds > 0 && seconds < SHORT_FILE_SECONDS)) {
            Runner.kernels();
        } else if (Terminal.isVerbose()) {
            Terminal.say("kernels: " + Kernels.fastest().description());
        }
    }
}
