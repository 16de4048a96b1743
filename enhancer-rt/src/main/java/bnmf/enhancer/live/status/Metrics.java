package bnmf.enhancer.live.status;

import bnmf.enhancer.live.meter.EchoMeters.Echo;
import bnmf.enhancer.live.meter.Reading;
import bnmf.enhancer.live.meter.SoundMeters;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A reading in Prometheus's text format. */
final class Metrics {
    private static final String PREFIX = "enhancer_";

    private Metrics() {}

    static Reply of(Reading reading, Settings settings, Scope scope) throws IOException {
        List<MetricSnapshot> all = new ArrayList<>(List.of(
                gauge("flowing", "1 while audio passes through the devices", reading.flowing() ? 1 : 0),
                gauge("resting", "1 while no program uses the virtual device", reading.resting() ? 1 : 0),
                gauge("muted", "1 while the microphone gives only zeros", reading.muted() ? 1 : 0),
                gauge("bypass", "1 while the noise is left in", settings.get(Options.BYPASS) ? 1 : 0),
                gauge("output_muted", "1 while the output is muted", settings.get(Options.MUTE) ? 1 : 0),
                gauge("leveller_db", "The gain that the leveller gives", reading.levellerDb()),
                gauge("limiter_db", "By how much the limiter has lately lowered the sound", reading.limiterDb()),
                counter("limited_seconds", "Audio that the limiter has lowered", reading.limitedSeconds()),
                gauge("howl_guard_db", "By how much the output is turned down against howling", reading.howlGuardDb()),
                gauge("input_dbfs", "The level before", reading.inputDb()),
                gauge("output_dbfs", "The level after", reading.outputDb()),
                gauge("load_ratio", "The share of a hop's time that processing takes", reading.load()),
                gauge(
                        "shed_steps",
                        "The steps of work left out under overload",
                        reading.effort().ordinal()),
                gauge("delay_seconds", "The delay, as far as the devices let it be seen", reading.delayMillis() / 1000),
                gauge("buffer_seconds", "The audio kept in the output's buffer", reading.bufferMillis() / 1000),
                gauge("drift_ratio", "How much faster the output's clock runs", reading.driftPpm() / 1e6),
                gauges("devices", "What was last opened", "description", Map.of(reading.devices(), 1f)),
                gauges("noise_probability", "The probability of a noise type", "type", reading.noise()),
                gauge(
                        "speech_probability",
                        "The probability that the last hop held speech",
                        reading.speechProbability()),
                counter("played_seconds", "Audio played", reading.seconds()),
                counter("dropouts", "Overruns and underruns of the devices", (double) reading.dropouts()),
                counter("gaps", "Times that a hop came too late to be played", (double) reading.gaps()),
                counter("dropped_hops", "Hops captured and not played", (double) reading.droppedHops()),
                counter("device_losses", "Devices that were lost or stopped answering", (double)
                        reading.deviceLosses()),
                counter("faults", "Exceptions in the engine and the learner", (double) reading.faults()),
                HistogramSnapshot.builder()
                        .name(PREFIX + "processing_seconds")
                        .help("The time that enhancing a hop takes")
                        .dataPoint(HistogramDataPointSnapshot.builder()
                                .classicHistogramBuckets(ClassicHistogramBuckets.of(Scope.BOUNDS, scope.bucketCounts()))
                                .sum(scope.totalSeconds())
                                .build())
                        .build()));
        all.add(bySound("sound_heard", "1 while a kept sound is heard", reading, sound -> sound.heard() ? 1 : 0));
        all.add(bySound(
                "sound_last_heard_timestamp_seconds",
                "When a kept sound was last heard, or 0",
                reading,
                sound -> sound.lastMillis().orElse(0) / 1000.0));
        reading.echo().ifPresent(echo -> addEcho(echo, all));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(out, new MetricSnapshots(all));
        return new Reply(200, PrometheusTextFormatWriter.CONTENT_TYPE, out.toByteArray());
    }

    private static void addEcho(Echo echo, List<MetricSnapshot> all) {
        echo.delayMillis()
                .ifPresent(millis -> all.add(
                        gauge("echo_delay_seconds", "The time from the loudspeaker to the microphone", millis / 1000)));
        all.add(gauge("echo_reduction_db", "By how much sound with an echo was lately lowered", echo.reductionDb()));
    }

    private static MetricSnapshot bySound(
            String name, String help, Reading reading, ToDoubleFunction<SoundMeters.Sound> value) {
        return gauges(
                name,
                help,
                "sound",
                reading.sounds().stream()
                        .collect(Collectors.toMap(SoundMeters.Sound::name, value::applyAsDouble, Math::max)));
    }

    private static MetricSnapshot gauge(String name, String help, double value) {
        return GaugeSnapshot.builder()
                .name(PREFIX + name)
                .help(help)
                .dataPoint(GaugeDataPointSnapshot.builder().value(value).build())
                .build();
    }

    private static MetricSnapshot gauges(String name, String help, String label, Map<String, ? extends Number> values) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(PREFIX + name).help(help);
        values.forEach((text, value) -> gauge.dataPoint(GaugeDataPointSnapshot.builder()
                .labels(Labels.of(label, text))
                .value(value.doubleValue())
                .build()));
        return gauge.build();
    }

    private static MetricSnapshot counter(String name, String help, double value) {
        return CounterSnapshot.builder()
                .name(PREFIX + name)
                .help(help)
                .dataPoint(CounterDataPointSnapshot.builder().value(value).build())
                .build();
    }
}
