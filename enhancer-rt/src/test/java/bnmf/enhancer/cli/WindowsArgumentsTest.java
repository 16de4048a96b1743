package bnmf.enhancer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsArgumentsTest {
    @Test
    void whatTheCodePageLostComesFromTheLaunchersCopy() {
        String[] given = {"denoise", "?? Lódz.wav"};

        assertThat(WindowsArguments.recover(given, "denoise \"会議 Łódź.wav\""))
                .containsExactly("denoise", "会議 Łódź.wav");
        assertThat(WindowsArguments.recover(given, "denoise plain.wav")).isSameAs(given);
        assertThat(WindowsArguments.recover(given, null)).isSameAs(given);
    }

    @Test
    void quotesAndBackslashesFollowTheCRuntime() {
        assertThat(WindowsArguments.split(" \"a b\"\tc \"\" ")).containsExactly("a b", "c", "");
        assertThat(WindowsArguments.split("\\\\host\\share d\"e f\"g")).containsExactly("\\\\host\\share", "de fg");
        assertThat(WindowsArguments.split("a\\\\\\\"b c")).containsExactly("a\\\"b", "c");
        assertThat(WindowsArguments.split("\"C:\\my folder\\\\\" d")).containsExactly("C:\\my folder\\", "d");
        assertThat(WindowsArguments.split("\"say \"\"so\"\"\" \"open end")).containsExactly("say \"so\"", "open end");
    }

    @Test
    void wildcardsAreExpandedOutsideQuotesOnly(@TempDir Path folder) throws IOException {
        for (String name : new String[] {"b(1).WAV", "a.wav", "a.txt"}) {
            Files.createFile(folder.resolve(name));
        }

        assertThat(WindowsArguments.split("\"%s\"/*.wav \"%1$s/*.wav\" \"%1$s\"/?.mp3".formatted(folder)))
                .containsExactly(folder + "/a.wav", folder + "/b(1).WAV", folder + "/*.wav", folder + "/?.mp3");
    }
}
