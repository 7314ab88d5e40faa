package dev.nadir;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The arrows between packages: each may use only those before it, and the API's own types. */
class ArchitectureTest {
    private static final List<String> ORDER = List.of(
            "objective.algebra",
            "objective",
            "data",
            "compiler.graph",
            "compiler.derivatives",
            "compiler.printing",
            "compiler.loops",
            "compiler.code",
            "compiler.operations",
            "compiler.binding",
            "compiler.guessing",
            "compiler.formula",
            "solver.linear",
            "solver.catalog",
            "solver.search",
            "solver.state",
            "solver.method",
            "solver.stopping",
            "solver.loop",
            "solver.starts",
            "statistics");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.nadir");

    @Test
    void noPackageUsesALaterOne() {
        for (int k = 0; k + 1 < ORDER.size(); k++) {
            String[] later = ORDER.subList(k + 1, ORDER.size()).stream()
                    .map(name -> "dev.nadir." + name)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("dev.nadir." + ORDER.get(k))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void aLineSearchSeesOnlyItsLine() {
        noClasses()
                .that()
                .resideInAPackage("dev.nadir.solver.search")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.nadir.objective..", "dev.nadir.solver.linear", "dev.nadir.compiler..")
                .check(CLASSES);
    }

    @Test
    void theNumericsDoNotPrint() {
        noClasses()
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }
}
