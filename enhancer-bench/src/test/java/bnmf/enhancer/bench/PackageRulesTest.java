package bnmf.enhancer.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageRulesTest {
    private static final Path[] MODULES = Stream.of("core", "rt", "bench")
            .map(name -> Path.of("../enhancer-" + name, "target/classes"))
            .toArray(Path[]::new);
    private static final JavaClasses ALL = new ClassFileImporter().importPaths(MODULES);

    @Test
    void packagesFormNoCycle() {
        slices().matching("bnmf.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void packagesAreNamedForTheDomain() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..impl..", "..common..")
                .check(ALL);
    }

    @Test
    void theLibraryHasNoThreadsDevicesLogsOrCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..sampled")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java.lang.Thread|java.util.concurrent.Executors|(javax.sound|org.slf4j|picocli|java.net)\\..*")
                .check(new ClassFileImporter().importPath(MODULES[0]));
    }

    @Test
    void onlyTheKernelsKnowTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..kernel")
                .and()
                .haveNameNotMatching(".*\\.training\\.(Gemm|VectorOps)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(ALL);
    }

    @Test
    void theAudioThreadsDoNotLog() {
        noClasses()
                .that()
                .haveNameMatching(
                        ".*\\.(Capture|Processing|LiveEngine|Playout|Concealer|Line(Microphone|Speaker)|Scope|Meters)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.slf4j..", "java.io..")
                .check(ALL);
    }

    @Test
    void theLibraryExportsOnlyItsFace() {
        assertThat(java.lang.module.ModuleFinder.of(MODULES[0])
                        .findAll()
                        .iterator()
                        .next()
                        .descriptor()
                        .exports())
                .extracting(Object::toString)
                .containsExactlyInAnyOrder(
                        "bnmf.enhancer", "bnmf.enhancer.model", "bnmf.enhancer.sampled", "bnmf.enhancer.settings");
    }
}
