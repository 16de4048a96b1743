package bnmf.enhancer.cli;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.meter.EchoMeters.Echo;
import bnmf.enhancer.live.meter.Reading;
import bnmf.enhancer.live.meter.SoundMeters;
import bnmf.enhancer.settings.EchoState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Puts a reading of the pipeline into words. In a narrow terminal, whole fields are left out, the least useful first. */
final class StatusLine {
    private record Field(int worth, String text) {}

    private StatusLine() {}

    /** Returns the levels and the noise type. */
    static String ofSound(Reading reading, int width) {
        return fit(sound(reading), width);
    }

    /** Returns those, and how the pipeline is keeping up. */
    static String of(Reading reading, int width) {
        List<Field> fields = sound(reading);
        if (reading.flowing()) {
            reading.echo().ifPresent(echo -> addEcho(echo, fields));
            fields.add(new Field(1, Text.format("load %2.0f %%", 100 * reading.load())));
            fields.add(new Field(3, Text.format("delay %2.0f ms", reading.delayMillis())));
            fields.add(new Field(4, "dropouts " + reading.dropouts()));
        }
        return fit(fields, width);
    }

    static String summary(Reading reading) {
        return Text.format(
                "played %.1f s with a delay of %.0f ms and a load of %.1f %%; "
                        + "%d dropouts, %d hops dropped, %d device losses, %d faults, %d gaps",
                reading.seconds(),
                reading.delayMillis(),
                100 * reading.load(),
                reading.dropouts(),
                reading.droppedHops(),
                reading.deviceLosses(),
                reading.faults(),
                reading.gaps());
    }

    private static List<Field> sound(Reading reading) {
        List<Field> fields = new ArrayList<>();
        if (reading.flowing()) {
            fields.add(new Field(6, reading.muted() ? "in  muted" : level("in", reading.inputDb())));
            fields.add(new Field(5, level("out", reading.outputDb())));
            if (reading.limiterDb() > 0) {
                fields.add(new Field(5, Text.format("limiter %2.0f dB", Math.ceil(reading.limiterDb()))));
            }
            reading.sounds().stream()
                    .filter(SoundMeters.Sound::heard)
                    .forEach(sound -> fields.add(new Field(6, sound.name() + "!")));
            if (reading.howlGuardDb() > 0) {
                fields.add(new Field(6, Text.format("howl guard %2.0f dB", Math.ceil(reading.howlGuardDb()))));
            }
            fields.add(new Field(2, Text.format("%-8s", reading.noiseType())));
        } else if (reading.resting()) {
            fields.add(new Field(6, "resting until a program uses it"));
        } else {
            fields.add(new Field(6, reading.seconds() == 0 ? "starting" : "waiting for audio"));
        }
        return fields;
    }

    private static void addEcho(Echo echo, List<Field> fields) {
        if (echo.delayMillis().isPresent()) {
            fields.add(new Field(
                    4,
                    Text.format(
                            "echo %3.0f ms, %2.0f dB down", echo.delayMillis().getAsDouble(), echo.reductionDb())));
        } else {
            fields.add(new Field(4, echo.state() == EchoState.TOO_EARLY ? "echo too early" : "no echo found"));
        }
    }

    private static String level(String side, double decibels) {
        return Text.format("%s %3.0f dB", side, Math.max(-99, decibels));
    }

    private static String fit(List<Field> fields, int width) {
        String line = fields.stream().map(Field::text).collect(Collectors.joining(" | "));
        if (line.length() <= width || fields.size() == 1) {
            return line;
        }
        fields.remove(Collections.min(fields, Comparator.comparingInt(Field::worth)));
        return fit(fields, width);
    }
}
