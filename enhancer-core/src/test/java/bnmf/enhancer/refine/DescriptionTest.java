package bnmf.enhancer.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.ModelException;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Description;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refiner file of version 3 says what its network is. */
class DescriptionTest {
    private static final String SMALL = """
            bands = hop-input 192 2 loudness snr
            wide = input 1 24 wide-snr
            near = window 48 12 bands
            factors = dense 48 8 near > tanh
            odds = weigh 192 1 factors bands
            chance = dense 1 1 wide > logistic
            output gains odds
            calibrate gains 0 64 1.0 -2.0 1.0 -2.0
            output speech chance
            """;

    private static final int WEIGHTS = 48 * 8 + 12 * 8 + 1 + 24;

    @Test
    void theStoredFileOpensWholeAndDoesWhatItSays() throws IOException {
        byte[] file = getClass().getResourceAsStream("described-version-3.bnmf").readAllBytes();
        RefinerModel model = ModelFile.readRefiner(new ByteArrayInputStream(file));
        Engine engine = new Engine(
                Kernels.fastest(), Settings.builder().refinerModel(model).build(), 16_000, 1, Runnable::run);

        engine.process(new float[][] {Signals.noise(512, 0.1, 1)}, new float[1][256]);

        assertThat(file).isEqualTo(fileOf(SMALL, WEIGHTS)).isEqualTo(ModelFile.toBytes(model));
        assertThat(Description.of(RefinerFormat.networkOf(model.weights()).architecture()))
                .isEqualTo(SMALL);
        assertThat((double) engine.gains()[10]).isCloseTo(1 / (1 + Math.exp(2 - Math.tanh(0.5))), within(1e-5));
        assertThat((double) engine.gains()[100]).isCloseTo(1 / (1 + Math.exp(-Math.tanh(0.5))), within(1e-5));
        assertThat(engine.speechProbability()).isCloseTo(0.5f, within(1e-5f));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            window 48|attention 48|unknown operation 'attention'
            loudness|pitch|unknown feature 'pitch'
            tanh|gelu|unknown activation 'gelu'
            8 near|8 far|unknown layer 'far'
            output speech|output laughter|unknown output 'laughter'
            output speech chance|output gains odds|lacks the output 'speech'
            output speech chance|output speech odds|'speech' must have 1 values
            dense 48 8|dense 48 99999|'factors' has 48 rows of 99999 channels
            dense 48 8|dense -1 8|'factors' has -1 rows
            dense 48 8|dense 47 8|'factors' has sources whose number or sizes
            dense 48 8|dense 48 4|weights, not
            8 near|8 odds|'factors' reads a layer that comes after it
            loudness snr|loudness|'bands' has not the size of its features
            0 64|0 193|calibrated outside its 192 values
            -2.0|NaN|'NaN' in place of a number
            wide =|bands =|'bands' is not plain, or is used twice
            """)
    void aFaultIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() ->
                        ModelFile.readRefiner(new ByteArrayInputStream(fileOf(SMALL.replace(right, wrong), WEIGHTS))))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(message);
    }

    /** Words of a sound description change places, so many of the results pass some of the checks. */
    @Test
    void whateverIsAcceptedRunsAndAllElseIsRefused() {
        String whole = Description.of(
                RefinerFormat.networkOf(Settings.defaults().refinerModel().weights())
                        .architecture());
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String[] words =
                    (trial % 8 == 0 ? whole : SMALL).replace("\n", " \n ").split(" ");
            words[random.nextInt(words.length)] = words[random.nextInt(words.length)];
            String text = String.join(" ", words);
            RefinerModel model;
            try {
                Architecture architecture = Description.parse(text);
                model = new RefinerModel(new StoredNetwork(architecture, new short[architecture.weights()]).toValues());
            } catch (IllegalArgumentException refusal) {
                continue;
            }
            accepted++;
            Settings settings = Settings.builder()
                    .refinerModel(model)
                    .latency(random.nextBoolean() ? Latency.LOW : Latency.NORMAL)
                    .build();
            float[] output = Enhancer.create(settings, 16_000, 1).enhance(Signals.noise(300, 0.1, 1));
            assertThat(Signals.level(output, 0, output.length)).as(text).isFinite();
        }
        assertThat(accepted).isGreaterThan(20);
    }

    /** Every band's constant is a half, and all other weights are zero. */
    private static byte[] fileOf(String description, int weights) {
        int content = 12 + 2 * (2 + description.length() + weights);
        ByteBuffer file = ByteBuffer.allocate(16 + content).order(ByteOrder.LITTLE_ENDIAN);
        file.put(new byte[] {'B', 'N', 'M', 'F'})
                .putInt(3)
                .putInt(content)
                .putInt(3)
                .putInt(16_000)
                .putInt(512);
        file.putShort((short) 0x7fc3).putShort((short) description.length());
        description.chars().forEach(character -> file.putChar((char) character));
        for (int n = 0; n < weights; n++) {
            file.putShort((short) (n < 48 * 8 && n % 2 == 0 ? 0x3f00 : 0));
        }
        CRC32 checksum = new CRC32();
        checksum.update(file.array(), 0, file.position());
        return file.putInt((int) checksum.getValue()).array();
    }
}
