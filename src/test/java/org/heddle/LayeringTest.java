package org.heddle;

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
import org.junit.jupiter.api.Test;

/** What the library may depend on. */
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
          ".collection",
          "");

  private static final Set<String> BORROWED =
      Set.of("TimeUnit", "ThreadLocalRandom", "LockSupport", "AbstractOwnableSynchronizer");

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(location -> isLibrary(location.asURI().toString()))
          .importPackages("org.heddle");

  @Test
  void aPackageDependsOnlyOnThoseBeforeIt() {
    List<String> packages = LAYERS.stream().map(layer -> "org.heddle" + layer).toList();
    classes().should().resideInAnyPackage(packages.toArray(String[]::new)).check(LIBRARY);
    for (int layer = 0; layer < packages.size(); layer++) {
      String[] later = packages.subList(layer + 1, packages.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(packages.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .allowEmptyShould(true)
          .check(LIBRARY);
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
    noClasses()
        .should()
        .dependOnClassesThat(
            DescribedPredicate.describe(
                "are the JDK's own implementations", LayeringTest::isImplementation))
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

  /** Checks and tests share the library's packages, so it is told from them by its sources. */
  private static boolean isLibrary(String classFile) {
    String source =
        classFile.replaceFirst(".*/org/heddle/", "").replaceFirst("(\\$.*)?\\.class$", ".java");
    return classFile.endsWith(".class")
        && Files.exists(Path.of("src/main/java/org/heddle", source));
  }
}
