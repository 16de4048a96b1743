package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTrainerTest {
    private static final int RATE = 16_000;

    @ParameterizedTest
    @ValueSource(ints = {8_000, 16_000, 44_100, 48_000})
    void aToneIsLearnedAtItsFrequencyWhateverTheRate(int rate) {
        float[] hum = Signals.sum(Signals.tone(rate, 1000, rate, 0.1), Signals.noise(rate, 0.001, 1));
        hum[rate / 2] = Float.NaN;
        SourceModel model = ModelTrainer.ofNoise("hum")
                .vectors(1)
                .iterations(40)
                .add(hum, rate)
                .train();
        float[] vector = model.basisMean(0);

        assertThat(model.name()).isEqualTo("hum");
        assertThat(IntStream.range(0, vector.length).boxed().max(Comparator.comparing(k -> vector[k])))
                .contains(1000 * model.frameSize() / model.sampleRate());
    }

    @Test
    void aModelOfTheVoiceCleansIt() {
        float[] voice = Signals.voice(2 * RATE, RATE);
        float[] noisy = Signals.sum(voice, Signals.noise(voice.length, 0.02, 1));
        ModelTrainer trainer =
                ModelTrainer.ofSpeech().vectors(12).iterations(20).add(voice, RATE);
        Settings settings = Settings.builder()
                .method(Method.ONLINE)
                .speechModel(trainer.train())
                .build();

        assertThat(Signals.snr(voice, Enhancer.create(settings, RATE, 1).enhance(noisy)))
                .isGreaterThan(Signals.snr(voice, noisy) + 6);
        assertThat(voice).isEqualTo(Signals.voice(2 * RATE, RATE));
        assertThat(ModelFile.toBytes(trainer.train())).isEqualTo(ModelFile.toBytes(settings.speechModel()));
    }

    @Test
    void unfitArgumentsAreNamed() {
        ModelTrainer trainer = ModelTrainer.ofNoise("fan").add(new float[RATE], RATE);

        assertThatIllegalArgumentException().isThrownBy(trainer::train).withMessageContaining("0 frames");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trainer.add(new float[1], 4_000))
                .withMessageContaining("not 4000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trainer.vectors(2000))
                .withMessageContaining("not 2000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trainer.iterations(-3))
                .withMessageContaining("-3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ModelTrainer.ofNoise(" "))
                .withMessageContaining("name");
    }
}
