package bnmf.enhancer.bench.latency;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.latency.Probe;
import bnmf.enhancer.pcm.Encoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** For the devices of with-virtual-audio, whose sound server records microphone and headphones side by side. */
public record VirtualProbe(Devices devices) implements Probe {
    private static final int RATE = Waves.RATE;

    @Override
    public Take take(double seconds) throws IOException, InterruptedException {
        Path noise = Files.createTempFile("enhancer-probe", ".wav");
        new Recording(Waves.scale(new Dice(1).white(Waves.samples(seconds + 2)), LEVEL), RATE)
                .write(noise, Encoding.SIGNED_16);
        Process player = new ProcessBuilder("paplay", "-d", "mic", noise.toString()).start();
        try {
            Thread.sleep(500);
            return record(Waves.samples(seconds));
        } finally {
            player.destroy();
            Files.delete(noise);
        }
    }

    private static Take record(int frames) throws IOException {
        Process recorder = new ProcessBuilder(
                        "parec",
                        "-d",
                        "both.monitor",
                        "--format=float32le",
                        "--channels=2",
                        "--rate=" + RATE,
                        "--latency-msec=100")
                .start();
        try {
            FloatBuffer both = ByteBuffer.wrap(recorder.getInputStream().readNBytes(2 * Float.BYTES * frames))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            Take take = new Take(new float[frames], new float[frames], RATE);
            for (int n = 0; both.remaining() >= 2; n++) {
                take.sent()[n] = both.get();
                take.returned()[n] = both.get();
            }
            return take;
        } finally {
            recorder.destroy();
        }
    }
}
