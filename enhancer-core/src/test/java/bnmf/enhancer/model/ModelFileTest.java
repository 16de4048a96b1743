package bnmf.enhancer.model;

import static bnmf.enhancer.stft.Spectra.BINS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ModelFileTest {
    /** The stored file was written field by field from docs/formats.md, and must open in every later release. */
    @Test
    void aFileOfVersionOneOpensWhole() throws IOException {
        SourceModel model = read(versionOne());

        assertThat(model.kind()).isEqualTo(Kind.NOISE);
        assertThat(model.name()).isEqualTo("caf\u00e9");
        assertThat(List.of(model.sampleRate(), model.frameSize(), model.vectors()))
                .containsExactly(16_000, 512, 2);
        assertThat(model.activationShape()).isEqualTo(7);
        assertThat(model.activationMean()).containsExactly(3, 4);
        assertThat(model.basisMean(1)).isEqualTo(Signals.of(BINS, k -> (k + 2) / 32_768.0));
        assertThat(model.basisShape(0)).isEqualTo(Signals.of(BINS, k -> 10 + k));
        assertThat(ModelFile.toBytes(model)).isEqualTo(versionOne());
    }

    @Test
    void aRefinerOfVersionOneOpensWhole() throws IOException {
        byte[] file = new GZIPInputStream(getClass().getResourceAsStream("refiner-version-1.bnmf.gz")).readAllBytes();
        RefinerModel model = ModelFile.readRefiner(new ByteArrayInputStream(file));
        short[] weights = model.weights();

        assertThat(weights).hasSize(280_320);
        assertThat(Signals.of(weights.length, n -> Bfloat16.widen(weights[n])))
                .isEqualTo(Signals.of(weights.length, n -> (n % 7 - 3) / 64.0));
        assertThat(ModelFile.toBytes(model)).isEqualTo(file);
    }

    @Test
    void aRefinerOfVersionTwoOpensWhole() throws IOException {
        byte[] file = new GZIPInputStream(getClass().getResourceAsStream("refiner-version-2.bnmf.gz")).readAllBytes();
        RefinerModel model = ModelFile.readRefiner(new ByteArrayInputStream(file));
        short[] values = model.weights();

        assertThat(values).startsWith(0x7fc2, 16, 1, 32, 1);
        assertThat(Signals.of(values.length - 5, n -> Bfloat16.widen(values[5 + n])))
                .isEqualTo(Signals.of(
                        RefinerFormat.networkOf(values).architecture().weights(), n -> (n % 7 - 3) / 64.0));
        assertThat(ModelFile.toBytes(new RefinerModel(values))).isEqualTo(file);
    }

    @Test
    void aRefinerWhoseSizesAreFalseIsRefused() throws IOException {
        short[] values = ModelFile.readRefiner(
                        new GZIPInputStream(getClass().getResourceAsStream("refiner-version-2.bnmf.gz")))
                .weights();
        short[] wider = values.clone();
        wider[1] += 16;
        short[] huge = values.clone();
        huge[3] = Short.MAX_VALUE;

        assertThatThrownBy(() -> new RefinerModel(wider)).hasMessageContaining("not " + (values.length - 5));
        assertThatThrownBy(() -> new RefinerModel(huge)).hasMessageContaining("32767");
    }

    @Test
    void eachFaultIsNamed() throws IOException {
        byte[] file = versionOne();
        byte[] later = file.clone();
        later[4] = 5;
        byte[] flipped = file.clone();
        flipped[500] ^= 1;

        assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("not a model file");
        assertThatThrownBy(() -> read(Arrays.copyOf(file, 100))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(later)).hasMessageContaining("version 5");
        assertThatThrownBy(() -> read(flipped)).hasMessageContaining("checksum");
        assertThatThrownBy(() -> ModelFile.readRefiner(new ByteArrayInputStream(file)))
                .hasMessageContaining("not hold a refiner");
        assertThatThrownBy(() -> Settings.builder().speechModel(read(file))).hasMessageContaining("is a noise model");
    }

    @Test
    void aModelForAnotherRateIsRefused() throws IOException {
        byte[] file = versionOne();
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(16, 8000);
        SourceModel model = read(resealed(file));

        assertThatThrownBy(() -> Settings.builder().noiseModels(List.of(model))).hasMessageContaining("8000 Hz");
    }

    /** The checksum is mended after the damage, so that the parser behind it is reached. */
    @Property(tries = 400, seed = "1")
    void damageGivesAClearErrorOrAModelThatWorks(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] file = versionOne();
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
            file[random.nextInt(random.nextBoolean() ? 50 : file.length)] = (byte) random.nextInt();
        }
        Settings.Builder settings = Settings.builder().method(Method.SUPERVISED);

        Throwable refusal = catchThrowable(() -> settings.noiseModels(List.of(read(resealed(file)))));

        if (refusal != null) {
            assertThat(refusal)
                    .isInstanceOfAny(ModelException.class, IllegalArgumentException.class)
                    .hasMessageMatching("(?s).*(model|Hz).*");
        } else {
            assertThat(Signals.level(
                            Enhancer.create(settings.build(), 16_000, 1).enhance(Signals.noise(2000, 0.1, 1)), 0, 2000))
                    .isBetween(-50.0, -19.0);
        }
    }

    private static byte[] resealed(byte[] file) {
        CRC32 checksum = new CRC32();
        checksum.update(file, 0, file.length - 4);
        return ByteBuffer.wrap(file)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(file.length - 4, (int) checksum.getValue())
                .array();
    }

    private static byte[] versionOne() throws IOException {
        try (InputStream in = ModelFileTest.class.getResourceAsStream("noise-version-1.bnmf")) {
            return in.readAllBytes();
        }
    }

    private static SourceModel read(byte[] file) throws IOException {
        return ModelFile.read(new ByteArrayInputStream(file));
    }
}
