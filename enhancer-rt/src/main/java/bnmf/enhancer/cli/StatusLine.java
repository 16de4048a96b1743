package bnmf.enhancer.cli;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.meter.Reading;

/** Puts a reading of the pipeline into words. */
final class StatusLine {
    private StatusLine() {}

    /** Returns the levels and the noise type. */
    static String ofSound(Reading reading) {
        if (!reading.flowing()) {
            return reading.seconds() == 0 ? "starting" : "waiting for audio";
        }
        return Text.format(
                "in %3.0f dB | out %3.0f dB | %-8s",
                Math.max(-99, reading.inputDb()), Math.max(-99, reading.outputDb()), reading.noiseType());
    }

    /** Returns those, and how the pipeline is keeping up. */
    static String of(Reading reading) {
        String timing = Text.format(
                " | load %2.0f %% | delay %2.0f ms | dropouts %d",
                100 * reading.load(), reading.delayMillis(), reading.dropouts());
        return ofSound(reading) + (reading.flowing() ? timing : "");
    }

    static String summary(Reading reading) {
        return Text.format(
                "played %.1f s with a delay of %.0f ms and a load of %.1f %%; %d dropouts, %d hops dropped, %d device losses, %d faults",
                reading.seconds(),
                reading.delayMillis(),
                100 * reading.load(),
                reading.dropouts(),
                reading.droppedHops(),
                reading.deviceLosses(),
                reading.faults());
    }
}
