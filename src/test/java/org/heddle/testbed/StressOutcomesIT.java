package org.heddle.testbed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.catalogue.Declared;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.StressOutcomes;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.heddle.testbed.stress.StressCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Every outcome that jcstress has seen in the gate must be one that the explorer allows. */
@Isolated("It reads what GateIT has written, and so must come after it")
public final class StressOutcomesIT implements Claims {
  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(StressCheck.class)
        .claim(
            "outcomes",
            "",
            stressChecks().stream()
                .map(id -> new StressOutcomes((StressCheck) id.resolve()))
                .toArray(Check[]::new));
  }

  @Test
  void theExplorerAllowsWhatRealThreadsHaveDone() throws IOException {
    assumeTrue(
        Boolean.getBoolean("heddle.batch") && System.getProperty("check") == null,
        "only the whole gate samples every test");
    Map<String, Deque<Set<String>>> observed = observed();
    List<CheckId> checks = stressChecks();
    Catalogue catalogue = new Catalogue(List.of(getClass().getName()), Map.of());
    List<Result.Finding> findings =
        new Gate(Settings.of(Depth.QUICK), Progress.SILENT)
            .run(catalogue.entries())
            .get(0)
            .findings();

    List<String> wrong = new ArrayList<>();
    int outcomes = 0;
    for (int index = 0; index < checks.size(); index++) {
      Verdict allowed = findings.get(index).verdict();
      Set<String> seen = observed.get(checks.get(index).entry()).remove();
      outcomes += seen.size();
      if (seen.isEmpty() || !allowed.evidence().notes().containsAll(seen)) {
        wrong.add(
            checks.get(index)
                + " gave "
                + seen
                + ", not "
                + allowed.evidence().notes()
                + allowed.summary());
      }
    }
    System.out.println(outcomes + " outcomes of " + checks.size() + " jcstress tests");
    assertEquals(List.of(), wrong);
  }

  private static List<CheckId> stressChecks() {
    return Catalogue.load().entries().stream()
        .filter(Declared.class::isInstance)
        .flatMap(entry -> ((Declared) entry).checksOf(Engine.JCSTRESS).stream())
        .toList();
  }

  /** For each entry, the outcomes of each of its jcstress checks. */
  private static Map<String, Deque<Set<String>>> observed() throws IOException {
    Map<String, Deque<Set<String>>> observed = new HashMap<>();
    JsonElement file = JsonParser.parseString(Files.readString(Path.of("target/results.json")));
    for (JsonElement entry : get(file, "results").getAsJsonArray()) {
      Deque<Set<String>> checks = new ArrayDeque<>();
      observed.put(get(entry, "name").getAsString(), checks);
      for (JsonElement check : get(entry, "checks").getAsJsonArray()) {
        if (get(check, "engine").getAsString().equals("jcstress")) {
          checks.add(
              get(get(check, "evidence"), "samples").getAsJsonArray().asList().stream()
                  .filter(sample -> get(sample, "count").getAsLong() > 0)
                  .map(sample -> get(sample, "outcome").getAsString())
                  .collect(Collectors.toSet()));
        }
      }
    }
    return observed;
  }

  private static JsonElement get(JsonElement object, String field) {
    return object.getAsJsonObject().get(field);
  }
}
