package bnmf.enhancer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that use the library from outside. They run with no JVM flags, and so without the Vector API. */
class LibraryExamplesTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @Test
    void theReadmeExampleRunsAndNeedsNoDesktop() throws Exception {
        Path source = Files.writeString(
                folder.resolve("Example.java"), examples("README.md").get(0));

        assertThat(java("--limit-modules", "jdk.compiler,jdk.zipfs", "-cp", CLASS_PATH, source.toString()))
                .containsExactly("512 samples late");
    }

    @Test
    void theManualsExamplesPrintWhatTheySay() throws Exception {
        List<String> examples = examples("docs/library.md");
        String imports = Stream.of(
                        "java.io",
                        "java.nio.file",
                        "java.util",
                        "java.util.stream",
                        "javax.sound.sampled",
                        "bnmf.enhancer",
                        "bnmf.enhancer.model",
                        "bnmf.enhancer.sampled",
                        "bnmf.enhancer.settings")
                .collect(joining(".*; import ", "import ", ".*;"));
        String main = examples.stream()
                .collect(joining(
                        "} {", "class Manual { public static void main(String[] a) throws Exception { {", "} } }"));
        Path source = Files.writeString(folder.resolve("Manual.java"), imports + main);

        assertThat(java("-cp", CLASS_PATH, source.toString()))
                .hasSameSizeAs(examples)
                .isEqualTo(found("// Prints: (.*)", main));
    }

    private static List<String> examples(String page) throws IOException {
        return found("(?s)```java\\R(.*?)```", Files.readString(Path.of("..", page)));
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private List<String> java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Path errors = folder.resolve("errors");
        Process run = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String output = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).as(Files.readString(errors)).isZero();
        return output.lines().toList();
    }
}
