package org.crosspatch.gateway;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that docs/development/architecture.md states. */
class ModulesKeepTheirPlacesTest {
    private static final String OURS = "org.crosspatch..";
    private static final String CORE = "org.crosspatch.core..";
    private static final String SIP = "org.crosspatch.sip..";
    private static final String MEDIA = "org.crosspatch.media..";
    private static final String SIMULATOR = "org.crosspatch.simulator..";
    private static final String[] DRIVERS = {"org.crosspatch.p25..", "org.crosspatch.tetra..", "org.crosspatch.analog.."
    };
    private static final String[] GENERIC = {
        "org.crosspatch.toolkit..",
        "org.crosspatch.media.rtp..",
        "org.crosspatch.media.net..",
        "org.crosspatch.media.codec..",
        "org.crosspatch.media.dsp..",
        "org.crosspatch.sip.stack.."
    };
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(
                    location -> !location.contains("/org/crosspatch/testing/") && !location.contains("-tests.jar"))
            .importPackages("org.crosspatch");

    @Test
    void theCoreUsesOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage(CORE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(CORE, "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void theCoreOpensNoSocketOrFileAndStartsNoThread() {
        noClasses()
                .that()
                .resideInAPackage(CORE)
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
    void theCoreReadsNoClock() {
        List<String> readings = PRODUCT.that(resideInAPackage(CORE)).stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(
                        call -> call.getTarget()
                                .getFullName()
                                .matches(
                                        "java\\.lang\\.System\\.(nanoTime|currentTimeMillis).*|java\\.time\\.(\\w+\\.now|Clock).*|java\\.util\\.Date.*"))
                .map(call -> call.getDescription())
                .toList();

        assertThat(readings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {SIP, MEDIA, "org.crosspatch.keys..", "org.crosspatch.storage.."})
    void eachSideKnowsOnlyTheCoreAndFiles(String side) {
        noClasses()
                .that()
                .resideInAPackage(side)
                .should()
                .dependOnClassesThat(
                        resideInAPackage(OURS).and(not(resideInAnyPackage(side, CORE, "org.crosspatch.storage.."))))
                .check(PRODUCT);
    }

    @Test
    void aDriverUsesOnlyTheCoreAndTheGenericParts() {
        noClasses()
                .that()
                .resideInAnyPackage(DRIVERS)
                .should()
                .dependOnClassesThat(resideInAPackage(OURS)
                        .and(not(resideInAPackage(CORE)))
                        .and(not(resideInAnyPackage(GENERIC)))
                        .and(not(resideInAnyPackage(DRIVERS))))
                .check(PRODUCT);
    }

    @Test
    void aDriverKnowsNothingOfMcpttNorOfAnotherFamilyOfDrivers() {
        for (String family : DRIVERS) {
            noClasses()
                    .that()
                    .resideInAPackage(family)
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(DRIVERS)
                            .and(not(resideInAPackage(family)))
                            .or(resideInAnyPackage(
                                    "org.crosspatch.core.floor..",
                                    "org.crosspatch.core.signalling.part..",
                                    "org.crosspatch.core.config..")))
                    .allowEmptyShould(true)
                    .check(PRODUCT);
        }
    }

    @Test
    void nobodyButTheSimulatorNamesADriver() {
        noClasses()
                .that()
                .resideOutsideOfPackages(DRIVERS)
                .and()
                .resideOutsideOfPackage(SIMULATOR)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(DRIVERS)
                .check(PRODUCT);
    }

    @Test
    void onlyTheDemoAndTheBenchmarkUseTheSimulator() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        SIMULATOR, "org.crosspatch.gateway.demo..", "org.crosspatch.gateway.benchmark..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(SIMULATOR)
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
}
