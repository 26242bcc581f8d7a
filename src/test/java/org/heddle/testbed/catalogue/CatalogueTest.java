package org.heddle.testbed.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.lincheck.SpecCheck;
import org.heddle.testbed.overlay.CarriedFiles;
import org.heddle.testbed.overlay.Sources;
import org.heddle.testbed.report.CatalogueText;
import org.heddle.testbed.tlc.ModelCheck;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** The rules that Heddle's own catalogue keeps, as far as they show without running a check. */
class CatalogueTest {
  private static final Catalogue CATALOGUE = Catalogue.load();

  @Test
  void everyClaimHasARaceThatADeterministicEngineCatches() {
    List<String> unchecked =
        all(Claim.class).stream()
            .filter(claim -> claim.kind() == Entry.Kind.CLAIM)
            .filter(
                claim ->
                    CATALOGUE.racesOf(claim).stream()
                        .flatMap(race -> race.engines().stream())
                        .noneMatch(Engine::isDeterministic))
            .map(Claim::name)
            .toList();
    assertEquals(List.of(), unchecked);
  }

  @Test
  void everyRaceAppliesAndChangesOnlyTheLibrary() {
    for (Race race : all(Race.class)) {
      assertFalse(Sources.UNPATCHED.apply(race.patch()).changed().isEmpty(), race.name());
      assertEquals(List.of(), race.patch().ignoredFiles(), race.name());
    }
  }

  @Test
  void everyRaceIsFoundWithoutLoadingTheOthers() {
    for (Race race : all(Race.class)) {
      Catalogue part = Catalogue.loadAround(race.name());
      assertEquals(List.of(race), part.racesOf(race.breaks()));
    }
    assertEquals(
        CATALOGUE.entries().size(), Catalogue.loadAround("volatile-increment").entries().size());
  }

  @Test
  void everyClassWithClaimsIsModelCheckedAndStressed() {
    for (Claim claim : all(Claim.class)) {
      Set<Engine> engines =
          all(Claim.class).stream()
              .filter(other -> other.type() == claim.type())
              .flatMap(other -> other.engines().stream())
              .collect(Collectors.toSet());
      assertTrue(
          engines.containsAll(Set.of(Engine.EXPLORER, Engine.LINCHECK, Engine.JCSTRESS)),
          claim.subject() + " has only " + engines);
    }
  }

  @Test
  void everyClaimThatListsItsScenariosHasThreeThreadsWhenDeep() {
    Set<String> narrow = new TreeSet<>();
    for (Claim claim : all(Claim.class)) {
      List<Check> checks =
          claim.checks().stream().filter(check -> check.engine() == Engine.EXPLORER).toList();
      if (claim.kind() == Entry.Kind.CLAIM
          && !checks.isEmpty()
          && checks.stream().allMatch(CatalogueTest::isNarrow)) {
        narrow.add(claim.name());
      }
    }
    assertEquals(Set.of(), narrow);
  }

  @Test
  void everyConfigOfEveryModelBacksAClaim() {
    Set<String> unused = new TreeSet<>();
    CarriedFiles.list("models", ".cfg")
        .forEach(path -> unused.add(path.replaceAll("^models/|\\..*", "")));
    assertFalse(unused.isEmpty());
    for (Claim claim : all(Claim.class)) {
      for (Check check : claim.checks()) {
        if (check instanceof ModelCheck model) {
          unused.remove(model.model() + "/" + model.group());
        }
      }
    }
    assertEquals(Set.of(), unused);
  }

  @Test
  void everyTestOfEverySpecBacksAClaim() throws IOException {
    Set<String> tests = new TreeSet<>();
    for (Class<?> spec : specs()) {
      AnnotationSupport.findAnnotatedMethods(spec, Test.class, HierarchyTraversalMode.TOP_DOWN)
          .forEach(test -> tests.add(spec.getSimpleName() + "#" + test.getName()));
    }
    Set<String> backing = new TreeSet<>();
    for (Claim claim : all(Claim.class)) {
      if (claim.kind() == Entry.Kind.CLAIM) {
        specChecksOf(claim).forEach(check -> backing.add(check.label()));
      } else {
        // Its test expects the failure, and the non-claim runs what fails.
        specChecksOf(claim)
            .forEach(check -> tests.removeIf(test -> test.startsWith(specOf(check) + "#")));
      }
    }
    assertEquals(tests, backing);
  }

  @Test
  void everySpecHasARaceThatNoOtherSpecCouldCatchInItsPlace() {
    Set<String> unproven = new TreeSet<>();
    all(Claim.class).stream()
        .filter(claim -> claim.kind() == Entry.Kind.CLAIM)
        .flatMap(CatalogueTest::specChecksOf)
        .forEach(check -> unproven.add(specOf(check)));
    for (Race race : all(Race.class)) {
      List<String> specs =
          specChecksOf(race.breaks()).map(CatalogueTest::specOf).distinct().toList();
      if (race.engines().contains(Engine.LINCHECK) && specs.size() == 1) {
        unproven.removeAll(specs);
      }
    }
    assertEquals(Set.of(), unproven);
  }

  @Test
  void theGuaranteeTableIsCurrent() throws IOException {
    assertTrue(
        CatalogueText.guarantees(CATALOGUE).equals(Files.readString(Path.of("docs/guarantees.md"))),
        "run: ./heddle list --markdown > docs/guarantees.md");
  }

  private static List<Class<?>> specs() throws IOException {
    Path root = Path.of("src/lincheck/java");
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(name -> name.endsWith("LincheckTest.java"))
          .<Class<?>>map(
              name ->
                  ReflectionSupport.tryToLoadClass(name.replace(".java", ""))
                      .getOrThrow(IllegalStateException::new))
          .filter(ModifierSupport::isNotAbstract)
          .toList();
    }
  }

  private static Stream<SpecCheck> specChecksOf(Claim claim) {
    return claim.checks().stream().filter(SpecCheck.class::isInstance).map(SpecCheck.class::cast);
  }

  private static String specOf(SpecCheck check) {
    return check.label().replaceFirst("#.*", "");
  }

  private static boolean isNarrow(Check check) {
    return check instanceof Interleavings<?> listed
        && listed.scenarios().stream().allMatch(scenario -> scenario.actors().size() < 3)
        && listed.deepOnly().stream().allMatch(scenario -> scenario.actors().size() < 3);
  }

  private static <E extends Entry> List<E> all(Class<E> kind) {
    List<E> entries =
        CATALOGUE.entries().stream().filter(kind::isInstance).map(kind::cast).toList();
    assertFalse(entries.isEmpty(), "the catalogue has no " + kind.getSimpleName());
    return entries;
  }
}
