package org.heddle.testbed.catalogue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.heddle.testbed.overlay.CarriedFiles;

/** All entries: by class, each claim followed by its races, and then the lessons. */
public final class Catalogue {
  private static final String CHECKS = "src/claims/java/";

  private final List<Entry> entries = new ArrayList<>();

  /**
   * A catalogue of the given declarations and races.
   *
   * @param claimsClasses binary names of {@link Claims} classes
   * @param raceFiles the text of each race, by its name
   */
  public Catalogue(List<String> claimsClasses, Map<String, String> raceFiles) {
    List<Entry> declared = new ArrayList<>();
    claimsClasses.forEach(name -> declared.addAll(Declarations.of(name).entries()));
    declared.sort(
        Comparator.comparing((Entry entry) -> entry instanceof Lesson)
            .thenComparing(Entry::subject));
    Map<String, Claim> claims = new HashMap<>();
    declared.stream()
        .filter(Claim.class::isInstance)
        .forEach(claim -> claims.put(claim.name(), (Claim) claim));
    List<Race> races = new ArrayList<>();
    new TreeMap<>(raceFiles).forEach((name, text) -> races.add(RaceFile.parse(name, text, claims)));
    for (Entry entry : declared) {
      entries.add(entry);
      races.stream()
          .filter(race -> race.breaks().name().equals(entry.name()))
          .forEach(entries::add);
    }
    Set<String> names = new HashSet<>();
    for (Entry entry : entries) {
      if (!names.add(entry.name().toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(entry.name() + " is declared twice");
      }
    }
  }

  /** Heddle's own catalogue. */
  public static Catalogue load() {
    Map<String, String> races = new HashMap<>();
    for (String path : CarriedFiles.list("races", ".patch")) {
      races.put(path.replaceAll(".*/|\\.patch$", ""), CarriedFiles.read(path).orElseThrow());
    }
    return new Catalogue(claimsClasses(path -> true), races);
  }

  /**
   * For the name of one of Heddle's races, a part of the catalogue that has it and is far quicker
   * to load. For any other text, all of it.
   */
  public static Catalogue loadAround(String name) {
    Optional<String> race =
        name.matches("[a-z0-9-]+")
            ? CarriedFiles.read("races/" + name + ".patch")
            : Optional.empty();
    if (race.isEmpty()) {
      return load();
    }
    String literal = RaceFile.subjectOf(name, race.get()) + ".class";
    return new Catalogue(
        claimsClasses(path -> CarriedFiles.read(path).orElseThrow().contains(literal)),
        Map.of(name, race.get()));
  }

  private static List<String> claimsClasses(Predicate<String> sourcePath) {
    return CarriedFiles.list(CHECKS, "Claims.java").stream()
        .filter(sourcePath)
        .map(path -> path.substring(CHECKS.length(), path.lastIndexOf('.')).replace('/', '.'))
        .toList();
  }

  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** The races that must break the claim. */
  public List<Race> racesOf(Claim claim) {
    List<Race> races = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof Race race && race.breaks().name().equals(claim.name())) {
        races.add(race);
      }
    }
    return races;
  }
}
