package bnmf.enhancer.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

    /** It follows every call from the threads' loops, into each implementation in the product of an interface that they call. */
    @Test
    void theAudioThreadsDoNotLog() {
        Deque<JavaCodeUnit> open = new ArrayDeque<>();
        Stream.of("Capture", "FarEndCapture", "Processing")
                .flatMap(name -> ALL.get("bnmf.enhancer.live.pipeline." + name).getMethods().stream())
                // Between two streams the far end's thread carries no audio.
                .filter(method -> !method.getFullName().endsWith("FarEndCapture.run()"))
                .forEach(open::add);
        Set<JavaCodeUnit> reached = new HashSet<>(open);
        while (!open.isEmpty()) {
            open.remove().getCallsFromSelf().stream()
                    .flatMap(PackageRulesTest::targetsOf)
                    .filter(reached::add)
                    .forEach(open::add);
        }

        assertThat(reached)
                .extracting(unit -> unit.getOwner().getSimpleName())
                .contains("BandRefiner", "LoopFinder", "LineSpeaker", "ServerMicrophone", "Scope");
        assertThat(reached)
                .filteredOn(unit -> unit.getCallsFromSelf().stream()
                        .anyMatch(call -> call.getTargetOwner().getName().matches("org.slf4j.*|java.io.PrintStream")))
                .isEmpty();
    }

    private static Stream<JavaCodeUnit> targetsOf(JavaCall<?> call) {
        JavaClass owner = call.getTargetOwner();
        return Stream.of(
                        owner.getAllRawSuperclasses(),
                        owner.getAllRawInterfaces(),
                        List.of(owner),
                        owner.getAllSubclasses())
                .flatMap(Collection::stream)
                .filter(type ->
                        owner.getName().startsWith("bnmf.") && type.getName().matches("bnmf\\.enhancer\\.(?!bench).*"))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getName().equals(call.getName())
                        && unit.getRawParameterTypes().equals(call.getTarget().getRawParameterTypes()));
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
