package io.leadrouter;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.leadrouter.internal.router.DefaultRouter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.leadrouter");

    /** {@code Router.of} has to name an implementation; nothing else in the API's root package does. */
    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(equivalentTo(Router.class), equivalentTo(DefaultRouter.class))
                .check(SOURCE);
    }

    @Test
    void templatesMatchingAndLinksKnowNeitherServletsNorSpringBoot() {
        noClasses()
                .that()
                .resideInAnyPackage("..url", "..regex", "..template", "..match", "..link", "..signing")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.servlet..", "org.springframework.boot..", "org.springframework.web..")
                .check(SOURCE);
    }

    @Test
    void thereIsNoStaticState() {
        fields().that().areStatic().should().beFinal().check(SOURCE);
    }
}
