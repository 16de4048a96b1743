import bnmf.enhancer.Enhancer;
import bnmf.enhancer.ModelTrainer;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.sampled.EnhancedAudio;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** The source of SecondUser.class.bin, which was compiled against e8b368d and must never be compiled again. */
public class SecondUser {
    public static void main(String[] arguments) throws IOException {
        Random random = new Random(1);
        short[] noise = new short[64_000];
        float[] floats = new float[noise.length];
        for (int n = 0; n < noise.length; n++) {
            noise[n] = (short) (1000 * random.nextGaussian());
            floats[n] = noise[n] / 32768f;
        }
        Settings settings = Settings.builder()
                .set(Parameter.MEMORY_NOISES, 4)
                .set(Parameter.ONLINE_LIFT, Parameter.ONLINE_LIFT.defaultValue())
                .set(Parameter.TRAINED_LIFT, Parameter.TRAINED_LIFT.defaultValue())
                .build();

        Enhancer enhancer = Enhancer.create(settings, 16_000, 1);
        short[] shorts = noise.clone();
        enhancer.process(shorts);
        byte[] bytes = bytesOf(noise);
        Enhancer.create(settings, 16_000, 1).process(bytes);
        System.out.println("shorts and bytes agree: " + Arrays.equals(bytes, bytesOf(shorts)));
        System.out.println(
                "lowered: " + (power(shorts) < power(noise) / 10) + ", speech: " + (enhancer.speechProbability() > 0.5));

        Room room = Room.read(new ByteArrayInputStream(enhancer.room().toBytes()));
        enhancer.flushShorts();
        Enhancer next = Enhancer.create(settings, 16_000, 1);
        next.restore(new Room(room.noises()));
        System.out.println(remembered(room) + " remembered, " + remembered(next.room()) + " restored");

        next.restore(Room.EMPTY);
        next.setMaxAttenuation(0);
        System.out.println("unchanged at 0 dB: " + (Math.abs(power(next.enhance(noise)) / power(noise) - 1) < 0.02));

        SourceModel hiss = ModelTrainer.ofNoise("hiss").vectors(4).iterations(3).add(floats, 16_000).train(done -> {});
        Settings own = Settings.builder().noiseModels(List.of(hiss)).build();
        System.out.println(Enhancer.create(own, 16_000, 1).noiseTypes() + " of " + hiss.activationMean().length
                + " vectors, own: " + own.hasOwnNoiseModels());

        Settings unnamed = Settings.builder().classify(false).lowLatency(true).build();
        Enhancer quick = Enhancer.create(unnamed, 16_000, 1);
        System.out.println(quick.noiseTypes() + ", classifies: " + unnamed.classifies());
        RefinerModel copy = ModelFile.readRefiner(new ByteArrayInputStream(ModelFile.toBytes(unnamed.refinerModel())));
        System.out.println("delay " + quick.delay() + ", refiner copied: " + (copy.version() == unnamed.refinerModel().version()));

        AudioFormat format = new AudioFormat(16_000, 16, 1, true, false);
        AudioInputStream stream = new AudioInputStream(new ByteArrayInputStream(bytesOf(noise)), format, noise.length);
        System.out.println("streamed " + EnhancedAudio.of(stream, settings).readAllBytes().length + " bytes");
    }

    private static long remembered(Room room) {
        return room.noises().stream().filter(noise -> noise.familiarity() > 0).count();
    }

    private static byte[] bytesOf(short[] samples) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        return bytes.array();
    }

    private static double power(short[] samples) {
        double sum = 0;
        for (short sample : samples) {
            sum += sample * sample;
        }
        return sum;
    }
}
