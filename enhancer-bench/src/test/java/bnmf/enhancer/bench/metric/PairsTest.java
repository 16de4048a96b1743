package bnmf.enhancer.bench.metric;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Encoding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PairsTest {
    @TempDir
    Path folder;

    @Test
    void whatCannotBeScoredIsNamedAndLeftOut() {
        float[] voice = Signals.voice(32_000, 16_000);
        List.of("good", "short", "fast", "lonely").forEach(name -> write("clean/" + name, voice, 16_000));
        List.of("good", "silent", "stray").forEach(name -> write("noisy/" + name, voice, 16_000));
        write("clean/silent", new float[32_000], 16_000);
        write("noisy/short", Arrays.copyOf(voice, 31_999), 16_000);
        write("noisy/fast", voice, 48_000);
        List<String> faults = new ArrayList<>();

        assertThat(Pairs.of(folder.resolve("clean"), folder.resolve("noisy"), faults::add))
                .extracting(Pairs.Pair::name)
                .containsExactly("good");
        assertThat(String.join("\n", faults))
                .hasLineCount(5)
                .contains(
                        "fast.wav: its rate is 48000",
                        "lonely.wav: it has no partner",
                        "short.wav: it has 31999",
                        "silent.wav: it is silent",
                        "stray.wav: it has no partner");
    }

    private void write(String name, float[] samples, int rate) {
        new Recording(samples, rate).write(folder.resolve(name + ".wav"), Encoding.SIGNED_16);
    }
}
