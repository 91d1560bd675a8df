package org.crosspatch.trials;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.testing.Shared;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that docs/development/architecture.md states. They are here because only this module has all others on its class path. */
class ModulesKeepTheirPlacesTest {
    private static final String OURS = "org.crosspatch..";

    /** Each module, and then the modules that it may import. */
    private static final List<String> ARROWS =
            """
            driver-api
            storage
            iwf-core             driver-api
            sip-side             driver-api iwf-core storage
            media-bridge         driver-api iwf-core storage
            key-management       driver-api iwf-core storage
            lmr-drivers/toolkit  driver-api media-bridge
            lmr-drivers/analog   driver-api iwf-core media-bridge sip-side lmr-drivers/toolkit
            lmr-drivers/p25      driver-api iwf-core media-bridge sip-side lmr-drivers/toolkit
            lmr-drivers/tetra    driver-api iwf-core media-bridge sip-side lmr-drivers/toolkit
            config-file          driver-api iwf-core storage media-bridge sip-side key-management lmr-drivers/toolkit
            operations           driver-api iwf-core storage media-bridge sip-side key-management config-file
            web-ui               driver-api iwf-core storage config-file operations
            gateway              driver-api iwf-core storage media-bridge sip-side key-management lmr-drivers/toolkit \
                                 config-file operations web-ui
            """.lines().map(line -> line.replaceAll(" +", " ")).toList();

    /** What a driver may use of the other modules: none of it knows MCPTT. */
    private static final String[] GENERIC_PARTS = {
        "org.crosspatch.core.network..",
        "org.crosspatch.media.codec..",
        "org.crosspatch.media.dsp..",
        "org.crosspatch.media.net..",
        "org.crosspatch.media.rtp..",
        "org.crosspatch.sip.stack.."
    };

    private static final Pattern CLOCK_READING = Pattern.compile(
            "java\\.lang\\.System\\.(nanoTime|currentTimeMillis).*|java\\.time\\.(\\w+\\.now|Clock).*|java\\.util\\.Date.*");

    /** The module of each class that has a source file outside the tests. */
    private static final Map<String, String> MODULE_OF = findSources();

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPackages("org.crosspatch")
            .that(describe("are not tests", type -> !moduleOf(type).isEmpty()));

    @Test
    void everyModuleIsChecked() {
        assertThat(PRODUCT.stream().map(ModulesKeepTheirPlacesTest::moduleOf).distinct())
                .containsAll(MODULE_OF.values())
                .filteredOn(module -> !module.startsWith("tools/"))
                .containsExactlyInAnyOrderElementsOf(
                        ARROWS.stream().map(line -> line.split(" ")[0]).toList());
    }

    /** So the service imports nothing of the tools, names no driver, and keeps SIP and media apart. */
    @ParameterizedTest
    @FieldSource("ARROWS")
    void aModuleImportsOnlyThoseListedForIt(String line) {
        String[] allowed = line.split(" ");
        noClasses()
                .that(areIn(allowed[0]))
                .should()
                .dependOnClassesThat(resideInAPackage(OURS).and(not(areIn(allowed))))
                .check(PRODUCT);
    }

    @Test
    void onlyTheGatewayImportsTheWebUi() {
        noClasses()
                .that(not(areIn("gateway", "web-ui")))
                .should()
                .dependOnClassesThat(areIn("web-ui"))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lmr-drivers/toolkit", "lmr-drivers/analog", "lmr-drivers/p25", "lmr-drivers/tetra"})
    void aDriverKnowsNothingOfMcptt(String driver) {
        noClasses()
                .that(areIn(driver))
                .should()
                .dependOnClassesThat(resideInAPackage(OURS)
                        .and(not(areIn(driver, "driver-api", "lmr-drivers/toolkit")))
                        .and(not(resideInAnyPackage(GENERIC_PARTS))))
                .check(PRODUCT);
    }

    @Test
    void theCoreAndTheDriverApiUseNoLibrary() {
        noClasses()
                .that(areIn("iwf-core", "driver-api"))
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(OURS, "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void theCoreAndTheDriverApiOpenNoSocketOrFileAndStartNoThread() {
        noClasses()
                .that(areIn("iwf-core", "driver-api"))
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "java.net..", "java.nio.channels..", "java.nio.file..", "java.util.concurrent..")
                        .and(not(belongToAnyOf(
                                InetAddress.class,
                                Inet4Address.class,
                                Inet6Address.class,
                                InetSocketAddress.class,
                                UnknownHostException.class,
                                Executor.class,
                                TimeUnit.class)))
                        .or(assignableTo(Thread.class))
                        .or(belongToAnyOf(java.util.Timer.class, java.io.File.class)))
                .check(PRODUCT);
    }

    @Test
    void theCoreAndTheDriverApiReadNoClock() {
        assertThat(PRODUCT.that(areIn("iwf-core", "driver-api")).stream()
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .filter(call -> CLOCK_READING
                                .matcher(call.getTarget().getFullName())
                                .matches())
                        .map(call -> call.getDescription()))
                .isEmpty();
    }

    /** Each package counts by itself, apart from its parent and its sub-packages. */
    @Test
    void noPackagesImportEachOtherInACircle() {
        slices().matching("org.crosspatch.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void packagesAreNamedForTheirSubject() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..utils..", "..impl..", "..manager..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getPackage)
                        .filter(place -> !place.isAnnotatedWith(NullMarked.class))
                        .map(JavaPackage::getName)
                        .distinct())
                .isEmpty();
    }

    private static DescribedPredicate<JavaClass> areIn(String... modules) {
        List<String> names = List.of(modules);
        return describe("are in " + names, type -> names.contains(moduleOf(type)));
    }

    /** Empty for a test, and for what is not ours. */
    private static String moduleOf(JavaClass type) {
        return MODULE_OF.getOrDefault(type.getBaseComponentType().getName().split("\\$")[0], "");
    }

    private static Map<String, String> findSources() {
        Map<String, String> modules = new HashMap<>();
        try {
            String pom = Files.readString(Shared.projectRoot().resolve("pom.xml"));
            for (String module : Pattern.compile("<module>(.*)</module>")
                    .matcher(pom)
                    .results()
                    .map(found -> found.group(1))
                    .toList()) {
                Path sources = Shared.projectRoot().resolve(module).resolve("src/main/java");
                try (Stream<Path> files = Files.isDirectory(sources) ? Files.walk(sources) : Stream.empty()) {
                    files.map(file -> sources.relativize(file).toString())
                            .filter(file -> file.endsWith(".java"))
                            .forEach(file ->
                                    modules.put(file.replace(".java", "").replace('/', '.'), module));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return modules;
    }
}
