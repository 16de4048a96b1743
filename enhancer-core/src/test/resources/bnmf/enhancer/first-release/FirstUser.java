import bnmf.enhancer.Enhancer;
import bnmf.enhancer.model.ModelException;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/** The source of FirstUser.class.bin, which was compiled against e460e83 and must never be compiled again. */
public class FirstUser {
    public static void main(String[] arguments) throws IOException {
        Random random = new Random(1);
        float[] noise = new float[16_000];
        for (int n = 0; n < noise.length; n++) {
            noise[n] = (float) (0.05 * random.nextGaussian());
        }
        Enhancer enhancer = Enhancer.create(Settings.defaults(), 16_000, 1);
        boolean lowered = power(enhancer.enhance(noise)) < power(noise) / 10;
        System.out.println("delay " + enhancer.delay() + ", lowered by " + (lowered ? "over" : "under") + " 10 dB");

        List<SourceModel> models = Settings.defaults().noiseModels();
        System.out.println(enhancer.noiseTypes().get(0) + " first, of " + models.size() + " models");
        SourceModel copy = ModelFile.read(new ByteArrayInputStream(ModelFile.toBytes(models.get(0))));
        Settings supervised = Settings.builder()
                .method(Method.SUPERVISED)
                .noiseModels(List.of(copy))
                .set(Parameter.MAX_ATTENUATION, 12)
                .build();
        Enhancer.create(supervised, 48_000, 2, Runnable::run).process(noise, 0, noise, 0, noise.length);

        RefinerModel own = new RefinerModel(new short[280_320]);
        Enhancer refined = Enhancer.create(Settings.builder().refinerModel(own).lowLatency(true).build(), 16_000, 1);
        refined.process(noise);
        refined.flush();
        new RefinerModel(Settings.defaults().refinerModel().weights());
        System.out.println(own.weights().length + " weights");

        try {
            ModelFile.readRefiner(new ByteArrayInputStream(new byte[40]));
        } catch (ModelException expected) {
            System.out.println("caught");
        }
    }

    private static double power(float[] samples) {
        double sum = 0;
        for (float sample : samples) {
            sum += sample * sample;
        }
        return sum;
    }
}
