package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.files.picture.Spectrogram;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.live.demo.Player;
import bnmf.enhancer.live.demo.Replay;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Run the live pipeline on a built-in sample. It needs no sound card.")
final class DemoCommand implements Callable<Integer> {
    @Mixin
    final Flags flags = new Flags(Group.METHOD);

    @Option(
            names = {"-o", "--output-folder"},
            paramLabel = "DIR",
            description = "Where the results go (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of("enhancer-demo");

    @Option(names = "--silent", description = "Do not play the sample.")
    boolean silent;

    @Override
    public Integer call() throws InterruptedException {
        Configuration configuration = flags.configuration();
        new Ignored(configuration).lines().forEach(Terminal::warn);
        Settings settings = configuration.settings();
        Path picture = folder.resolve("spectrogram.png");
        PendingFile.checkWritable(picture);
        Terminal.say("the sample is synthetic: an espeak-ng voice in made-up fan noise");
        DemoSample sample = new DemoSample();
        float[] before = sample.noisy();
        Player player = silent ? null : openPlayer();
        if (player != null) {
            Terminal.say("playing it as it is, then enhanced");
            player.accept(before);
        }
        float[] after = enhance(before, settings, player == null ? hop -> {} : player);
        if (player != null) {
            player.drain();
        }

        new Recording(before, Spectra.SAMPLE_RATE).write(folder.resolve("before.wav"), Encoding.SIGNED_16);
        new Recording(after, Spectra.SAMPLE_RATE).write(folder.resolve("after.wav"), Encoding.SIGNED_16);
        Map<String, float[][]> panels = new LinkedHashMap<>();
        panels.put("Before", Spectra.magnitudesOf(before));
        panels.put("After", Spectra.magnitudesOf(after));
        PendingFile.write(picture, Spectrogram.png(panels, 2));
        double from = Levels.siSdr(sample.clean(), before);
        double to = Levels.siSdr(sample.clean(), after);
        System.out.println(Text.format("SI-SDR %.1f dB before, %.1f dB after: a gain of %.1f dB", from, to, to - from));
        System.out.println("before.wav, after.wav and spectrogram.png are in " + Text.printable(folder.toString()));
        return 0;
    }

    private static @Nullable Player openPlayer() {
        try {
            return new Player(SoundSystems.choose(DeviceChoice.DEFAULT));
        } catch (DeviceError none) {
            Terminal.say("there is no device to play it on, so it goes to files only");
            return null;
        }
    }

    private static float[] enhance(float[] noisy, Settings settings, Consumer<float[]> listener)
            throws InterruptedException {
        Replay replay = new Replay(
                noisy, new FrameLayout(Spectra.SAMPLE_RATE, settings.latency().millis()), listener);
        Wiring wiring = new Wiring(replay, replay, HopObserver.NONE, false);
        try (LivePipeline pipeline =
                new LivePipeline(wiring, Runner.kernels(), settings, LivePipeline.bufferMillis(Settings.defaults()))) {
            CompletableFuture<Object> over = CompletableFuture.anyOf(pipeline.start(false), replay.finished());
            while (!over.isDone()) {
                Terminal.status(StatusLine.ofSound(pipeline.read(), Terminal.width()));
                Thread.sleep(50);
            }
            AllCores.await(over);
        }
        Terminal.status("");
        return replay.result();
    }
}
