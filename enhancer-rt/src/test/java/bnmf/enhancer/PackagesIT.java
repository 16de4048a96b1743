package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Order(1)
class PackagesIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void theArchiveRunsOutsideTheCheckout() {
        Programs.Run run = Programs.shell(
                folder,
                "tar xf '" + TARGET
                        + "/enhancer.tar.gz' && enhancer/bin/enhancer prepare && enhancer/bin/enhancer demo --silent");

        assertThat(run.succeeded().text()).contains("a gain of");
        assertThat(folder.resolve("enhancer/lib")).isDirectoryContaining("glob:**.jsa");
    }

    @Test
    void theArchiveWithJavaNeedsNoOtherAndIsSmall() throws IOException {
        Path archive = TARGET.resolve("enhancer-with-java.tar.gz");
        Programs.Run run = Programs.shell(folder, "set -e; tar xf '" + archive + "'; " + """
                mkdir path; for tool in dirname cksum locale head; do ln -s "$(command -v $tool)" path; done
                export PATH=$PWD/path JAVA_HOME=/nowhere
                head -c 64000 /dev/urandom | enhancer/bin/enhancer denoise --raw - hiss.wav --picture hiss.png
                enhancer/bin/enhancer live --input - --output - <hiss.wav >live.wav
                """);

        assertThat(run.succeeded().errors()).doesNotContain("warning");
        assertThat(Files.size(folder.resolve("live.wav"))).isBetween(64_000L, 64_100L);
        assertThat(folder.resolve("enhancer/README.md")).content().contains("bin/enhancer denoise");
        assertThat(Files.size(archive)).isLessThan(70_000_000);
    }

    @Test
    void theZipHasALauncherForWindowsAndTheLicenceOfEveryLibrary() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(TARGET.resolve("enhancer.zip"));
                Stream<Path> jars = Files.list(zip.getPath("enhancer/lib/lib"))) {
            String copyright = Files.readString(zip.getPath("enhancer/copyright"));
            List<String> covered = Pattern.compile("Files: \\*/(.*)\\*.jar")
                    .matcher(copyright)
                    .results()
                    .map(match -> match.group(1))
                    .toList();

            assertThat(jars.map(jar -> jar.getFileName().toString()).filter(name -> !name.startsWith("enhancer-")))
                    .isNotEmpty()
                    .allMatch(name -> covered.stream().anyMatch(name::startsWith));
            assertThat(Files.readString(zip.getPath("enhancer/LICENSE"))).contains("Apache License");
            assertThat(Files.readString(zip.getPath("enhancer/bin/enhancer.cmd")))
                    .startsWith("@echo off\r\n");
        }
    }

    @Test
    void aPackageListsOnlyItsOwnCommandsAndHelpDoesNothingElse() {
        Programs.Run run = Programs.shell(folder, "tar xf '" + TARGET + "/enhancer.tar.gz'; " + """
                for command in '' prepare virtual-mic; do enhancer/bin/enhancer $command --help || exit; done
                """);

        assertThat(run.succeeded().text())
                .contains("Usage: enhancer prepare", "Usage: enhancer virtual-mic")
                .doesNotContain("bench");
        assertThat(folder.resolve("enhancer/lib")).isDirectoryNotContaining("glob:**.jsa");
    }

    @ParameterizedTest
    @CsvSource({"'', vectors", "-XX:TieredStopAtLevel=1, plain"})
    void theJarRunsByItselfAndTakesTheKernelsThatItsJvmCanCompile(String option, String kernels) {
        Programs.Run run = Programs.shell(
                folder,
                "'%s/bin/java' %s -jar '%s/enhancer-rt.jar' demo --silent --verbose"
                        .formatted(System.getProperty("java.home"), option, TARGET));

        assertThat(run.succeeded().text()).contains("a gain of");
        assertThat(run.errors()).containsPattern("kernels: .*" + kernels).doesNotContain("warning", "WARNING");
    }

    @Test
    void theDebianPackageHoldsAProgramThatAcceptsItsConfigurationAndValidUnits() {
        Programs.need("dpkg-deb", "systemd-analyze");
        Programs.shell(
                        folder,
                        "dpkg-deb -R '" + TARGET
                                + "/enhancer.deb' . && usr/bin/enhancer check-config etc/enhancer/enhancer.toml")
                .succeeded();
        Programs.Run verdict = Programs.shell(folder, """
                for unit in lib/systemd/system/enhancer usr/lib/systemd/user/enhancer-virtual-{mic,speaker}; do
                  sed "s|=/usr/bin|=$PWD/usr/bin|" $unit.service >${unit##*/}.service || exit
                done
                systemd-analyze --man=no verify ./enhancer*.service
                """);

        assertThat(verdict.succeeded().errors()).doesNotContain("enhancer");
        assertThat(folder.resolve("usr/share/applications/enhancer.desktop")).isNotEmptyFile();
        assertThat(folder.resolve("usr/share/enhancer/bin/open-page")).isExecutable();
        assertThat(folder.resolve("DEBIAN/control")).content().contains("Architecture: all");
        assertThat(folder.resolve("DEBIAN/conffiles")).content().contains("/etc/enhancer/enhancer.toml");
        assertThat(folder.resolve("usr/share/bash-completion/completions/enhancer"))
                .isNotEmptyFile();
    }
}
