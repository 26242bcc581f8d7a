package org.heddle;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What the library, the testbed and the Lincheck specs may depend on. */
class LayeringTest {
  /** A package depends only on those before it. */
  private static final List<String> LAYERS =
      List.of(
          ".internal",
          ".atomic",
          ".locks",
          ".sync",
          ".queue",
          ".executor",
          ".forkjoin",
          ".future",
          ".flow",
          ".collection",
          "");

  private static final List<String> TESTBED_LAYERS =
      List.of(
          ".check",
          ".overlay",
          ".scenario",
          ".child",
          ".catalogue",
          ".explorer.hook",
          ".plain",
          ".lincheck",
          ".stress",
          ".tlc",
          ".explorer.event",
          ".explorer.instrument",
          ".explorer.runtime",
          ".explorer.memory",
          ".explorer.search",
          ".explorer.trace",
          ".workload",
          ".explorer",
          ".explorer.body",
          ".conformance",
          ".contract",
          ".run",
          ".report",
          ".mutate",
          ".verify",
          ".explore.jupiter",
          ".explore",
          ".cli");

  private static final Set<String> BORROWED =
      Set.of("TimeUnit", "ThreadLocalRandom", "LockSupport", "AbstractOwnableSynchronizer", "Flow");

  /** These give and take the JDK's CompletableFuture, which CompletionStage names. */
  private static final String BRIDGES =
      "org\\.heddle\\.future\\.(CompletableFuture|MinimalStage|JdkView|CompensatingJdkFuture|ForeignStage)";

  private static final JavaClasses LIBRARY = classesOf("main");
  private static final JavaClasses TESTBED = classesOf("testbed");

  @Test
  void aPackageDependsOnlyOnThoseBeforeIt() {
    assertLayered(LIBRARY, "org.heddle", LAYERS);
    assertLayered(TESTBED, "org.heddle.testbed", TESTBED_LAYERS);
  }

  @Test
  void theTestbedUsesNoClaimAndNoSpec() {
    JavaClasses claims = classesOf("claims");
    JavaClasses specs = classesOf("lincheck");
    noClasses()
        .should()
        .dependOnClassesThat(
            DescribedPredicate.describe(
                "are claims or specs",
                type -> claims.contain(type.getName()) || specs.contain(type.getName())))
        .check(TESTBED);
  }

  @Test
  void theExplorerTakesNothingFromLincheck() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.heddle.testbed.lincheck")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.jetbrains..", "sun.nio.ch.lincheck..", "kotlin..")
        .check(TESTBED);
  }

  /** They are copied into {@code java.base}. */
  @Test
  void theHooksUseOnlyTheJdk() {
    String hooks = "org.heddle.testbed.explorer.hook";
    classes()
        .that()
        .resideInAPackage(hooks)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(hooks, "java.lang..", "org.jspecify..")
        .check(TESTBED);
  }

  /** They are a second opinion only if they share nothing with the first. */
  @Test
  void theSpecsUseLinchecksPublicApiAndNothingOfTheTestbed() {
    JavaClasses specs = classesOf("lincheck");
    noClasses()
        .should()
        .accessClassesThat(
            resideInAnyPackage("org.heddle.testbed..", "org.jetbrains..", "sun..")
                .and(
                    resideOutsideOfPackages(
                        "org.jetbrains.lincheck", "org.jetbrains.lincheck.datastructures..")))
        .check(specs);
  }

  private static void assertLayered(JavaClasses code, String root, List<String> layers) {
    List<String> packages = layers.stream().map(layer -> root + layer).toList();
    classes().should().resideInAnyPackage(packages.toArray(String[]::new)).check(code);
    for (int layer = 0; layer < packages.size(); layer++) {
      String[] later = packages.subList(layer + 1, packages.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(packages.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .allowEmptyShould(true)
          .check(code);
    }
  }

  @Test
  void theLibraryUsesNoTestbedNoToolAndNoUnsafe() {
    classes()
        .should()
        .onlyDependOnClassesThat(
            DescribedPredicate.describe("are its own or the JDK's API", LayeringTest::isAllowed))
        .check(LIBRARY);
  }

  @Test
  void itBorrowsNoImplementationFromTheJdksConcurrentPackage() {
    DescribedPredicate<JavaClass> implementations =
        DescribedPredicate.describe(
            "are the JDK's own implementations", LayeringTest::isImplementation);
    noClasses()
        .that()
        .haveNameNotMatching(BRIDGES)
        .should()
        .dependOnClassesThat(implementations)
        .check(LIBRARY);
    noClasses()
        .that()
        .haveNameMatching(BRIDGES)
        .should()
        .dependOnClassesThat(
            implementations.and(
                DescribedPredicate.not(JavaClass.Predicates.equivalentTo(CompletableFuture.class))))
        .check(LIBRARY);
  }

  private static boolean isAllowed(JavaClass dependency) {
    JavaClass type = dependency.getBaseComponentType();
    return type.isPrimitive()
        || LIBRARY.contain(type.getName())
        || type.getName().matches("(java|org\\.jspecify)\\..*");
  }

  private static boolean isImplementation(JavaClass dependency) {
    JavaClass type = dependency.getBaseComponentType();
    return type.getPackageName().startsWith("java.util.concurrent")
        && !type.isInterface()
        && !type.isAssignableTo(Throwable.class)
        && !BORROWED.contains(type.getSimpleName());
  }

  /**
   * Claims, specs and tests share the library's packages, so all are told apart by their sources.
   */
  private static JavaClasses classesOf(String sourceSet) {
    return new ClassFileImporter()
        .withImportOption(location -> hasSourceIn(sourceSet, location.asURI().toString()))
        .importPackages("org.heddle");
  }

  private static boolean hasSourceIn(String sourceSet, String classFile) {
    String source =
        classFile.replaceFirst(".*/org/heddle/", "").replaceFirst("(\\$.*)?\\.class$", ".java");
    return classFile.endsWith(".class")
        && Files.exists(Path.of("src", sourceSet, "java/org/heddle", source));
  }
}
