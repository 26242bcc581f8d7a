package org.heddle.testbed.mutate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Waits;
import org.heddle.testbed.run.CheckRunner;

/** Which lines of the library each explorer check reaches, and how long it takes. */
final class LineCoverage {

  /** One check of a claim. Its lines are as {@code file:line}. */
  record Probe(Claim claim, CheckId check, long millis, Set<String> lines) {}

  private final List<Probe> probes;

  private LineCoverage(List<Probe> probes) {
    this.probes = probes;
  }

  /**
   * Runs the claims' checks on the library as it is.
   *
   * @throws Mutation.UnsoundBaselineException if one does not hold, since it would then seem to
   *     kill every mutant
   */
  static LineCoverage of(List<Claim> claims, CheckRunner runner, ExecutorService pool) {
    List<Future<List<Probe>>> work =
        claims.stream().map(claim -> pool.submit(() -> probe(claim, runner))).toList();
    return new LineCoverage(
        work.stream().flatMap(probes -> Waits.resultOf(probes).stream()).toList());
  }

  /** The checks that run a line of the mutant: first those of its own package, and the cheapest. */
  List<Probe> of(Mutant mutant) {
    return probes.stream()
        .filter(
            probe ->
                mutant.lines().stream()
                    .anyMatch(line -> probe.lines().contains(mutant.file() + ":" + line)))
        .sorted(
            Comparator.comparing(
                    (Probe probe) ->
                        !probe.claim().type().getPackageName().equals(mutant.packageName()))
                .thenComparingLong(Probe::millis))
        .toList();
  }

  /** The files in which some check reaches some line. */
  Set<String> files() {
    return probes.stream()
        .flatMap(probe -> probe.lines().stream())
        .map(line -> line.substring(0, line.indexOf(':')))
        .collect(Collectors.toSet());
  }

  static void requireHolds(String claim, Verdict unmutated) {
    if (unmutated.status() != Verdict.Status.HOLDS) {
      throw new Mutation.UnsoundBaselineException(
          claim + " is " + unmutated.status() + " without any mutant: " + unmutated.summary());
    }
  }

  private static List<Probe> probe(Claim claim, CheckRunner runner) {
    List<CheckId> checks = claim.checksOf(Engine.EXPLORER);
    Iterator<Verdict> verdicts = runner.withLines(checks).iterator();
    List<Probe> probes = new ArrayList<>();
    for (CheckId check : checks) {
      Verdict verdict = verdicts.next();
      requireHolds(claim.name(), verdict);
      probes.add(
          new Probe(
              claim,
              check,
              verdict.counts().getOrDefault(Verdict.MILLIS, 0L),
              Set.copyOf(verdict.evidence().notes())));
    }
    return probes;
  }
}
