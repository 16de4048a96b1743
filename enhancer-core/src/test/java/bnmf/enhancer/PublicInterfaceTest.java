package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The classes and members that the docs show stay as they are. A line may be added to the list on purpose, and none may be changed or removed. */
class PublicInterfaceTest {
    private static final Path ROOT = Path.of("target/classes/bnmf/enhancer");

    @Test
    void theExportedPackagesHoldWhatIsListed() throws IOException {
        Path listing = Path.of("src/test/resources/bnmf/enhancer/public-interface.txt");

        assertThat(signatures()).containsAll(Files.readAllLines(listing));
    }

    private static List<String> signatures() throws IOException {
        List<Path> exported = List.of(ROOT, ROOT.resolve("model"), ROOT.resolve("sampled"), ROOT.resolve("settings"));
        try (Stream<Path> files = Files.walk(ROOT)) {
            return files.filter(file -> exported.contains(file.getParent()))
                    .filter(file -> file.toString().endsWith(".class"))
                    .flatMap(PublicInterfaceTest::signatures)
                    .toList();
        }
    }

    private static Stream<String> signatures(Path file) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-protected", file.toString());
        List<String> lines = text.toString().lines().skip(1).map(String::strip).toList();
        String owner = file.getFileName().toString().replace(".class", ": ");
        return lines.stream()
                .filter(line -> lines.get(0).startsWith("public") && line.startsWith("p"))
                .map(line -> owner + line.replaceAll("java\\.lang\\.|bnmf\\.enhancer\\.|;| \\{", ""));
    }
}
