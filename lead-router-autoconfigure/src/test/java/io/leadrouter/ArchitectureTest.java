package io.leadrouter;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.table.RouteTarget;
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
    void eachGroupUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("..internal.core..")
                .layer("conditions")
                .definedBy("..internal.conditions..")
                .layer("config")
                .definedBy("..internal.config..")
                .layer("router")
                .definedBy("..internal.router..")
                .layer("mvc")
                .definedBy("..internal.mvc..")
                .layer("inspect")
                .definedBy("..internal.inspect..")
                .layer("tools")
                .definedBy("..internal.tools..")
                .layer("autoconfigure")
                .definedBy("io.leadrouter.autoconfigure")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("conditions")
                .mayOnlyAccessLayers("core")
                .whereLayer("config")
                .mayOnlyAccessLayers("core")
                .whereLayer("router")
                .mayOnlyAccessLayers("core", "conditions", "config")
                .whereLayer("mvc")
                .mayOnlyAccessLayers("core", "conditions", "config", "router")
                .whereLayer("inspect")
                .mayOnlyAccessLayers("core", "conditions", "config", "router", "mvc")
                .whereLayer("tools")
                .mayOnlyAccessLayers("core", "conditions", "config", "router", "mvc", "inspect")
                .ensureAllClassesAreContainedInArchitectureIgnoring(resideOutsideOfPackage("..internal.."))
                .check(SOURCE);
    }

    /** The API itself names two types of Spring MVC: a link gives a view, and a target may be a function. */
    @Test
    void theCoreKnowsNeitherServletsNorSpringBoot() {
        noClasses()
                .that()
                .resideInAPackage("..internal.core..")
                .and()
                .doNotBelongToAnyOf(DefaultLink.class, RouteTarget.Function.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.servlet..", "org.springframework.boot..", "org.springframework.web.servlet..")
                .check(SOURCE);
    }

    @Test
    void theRuntimeUsesNoTool() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..internal.tools..", "io.leadrouter.test")
                .and()
                .haveNameNotMatching(".*\\.autoconfigure\\.(Tools|WebMvcSlice).*")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.leadrouter\\.(internal\\.tools\\.|test\\.|autoconfigure\\.Tools).*")
                .check(SOURCE);
    }

    @Test
    void thereIsNoStaticState() {
        fields().that().areStatic().should().beFinal().check(SOURCE);
    }
}
