package dev.nadir;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The arrows between packages: each may use only those before it, and the API's foundation types. */
class ArchitectureTest {
    private static final List<String> ORDER = List.of(
            "objective.algebra",
            "objective",
            "data",
            "data.cluster",
            "compiler.graph",
            "compiler.derivatives",
            "compiler.printing",
            "compiler.loops",
            "compiler.code",
            "compiler.operations",
            "compiler.binding",
            "compiler.guessing",
            "compiler.formula",
            "compiler.constraints",
            "compiler.model",
            "solver.linear",
            "solver.feasible",
            "solver.catalog",
            "solver.search",
            "solver.state",
            "solver.method",
            "solver.stopping",
            "solver.loop",
            "solver.constrained",
            "solver.runs",
            "solver.starts",
            "solver.session",
            "statistics");

    /** The API's plain values and interfaces. Its other classes are fronts, which stand on top of every package. */
    private static final Set<Class<?>> FOUNDATION = Set.of(
            Analysis.class,
            Beta.class,
            Direction.class,
            Evaluations.class,
            LargeTable.class,
            Line.class,
            LineSearch.class,
            Method.class,
            NadirException.class,
            Point.class,
            Scaling.class,
            Status.class,
            Step.class,
            Variable.class,
            Objective.class);

    private static final String ROOT = "dev.nadir";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT)
            .that(not(resideInAPackage("dev.nadir.syntax..")));

    @Test
    void everyClassIsInAListedPackage() {
        String[] listed = Stream.concat(Stream.of(ROOT), ORDER.stream().map(name -> ROOT + "." + name))
                .toArray(String[]::new);
        classes().should().resideInAnyPackage(listed).check(CLASSES);
    }

    @Test
    void theRootHoldsTheApiAlone() {
        classes()
                .that()
                .resideInAPackage(ROOT)
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .bePublic()
                .check(CLASSES);
    }

    @Test
    void theApiShowsNoInternalType() {
        Pattern internal = Pattern.compile("dev\\.nadir\\.(?!syntax\\.[A-Z])[a-z]");
        List<String> shown = new ArrayList<>();
        for (JavaClass type : CLASSES.that(resideInAPackage(ROOT))) {
            Class<?> api = type.reflect();
            if (!Modifier.isPublic(api.getModifiers())) continue;
            shown.add(api + " extends " + api.getGenericSuperclass() + Arrays.toString(api.getGenericInterfaces()));
            for (var field : api.getFields()) shown.add(field.toGenericString());
            for (var constructor : api.getConstructors()) shown.add(constructor.toGenericString());
            for (var method : api.getMethods()) shown.add(method.toGenericString());
        }
        assertEquals(List.of(), shown.stream().filter(internal.asPredicate()).toList());
    }

    @Test
    void theSolverNeverSeesTheCompiler() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.nadir.solver..", "dev.nadir.statistics")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.nadir.compiler..", "dev.nadir.data..")
                .check(CLASSES);
    }

    @Test
    void innerPackagesUseOnlyTheFoundationOfTheApi() {
        var foundation = belongToAnyOf(FOUNDATION.toArray(Class<?>[]::new)).onResultOf(JavaClass::getBaseComponentType);
        var fronts = resideInAPackage(ROOT).and(not(foundation));
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT)
                .or(foundation)
                .should()
                .dependOnClassesThat(fronts)
                .check(CLASSES);
    }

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
