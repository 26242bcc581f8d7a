package org.heddle.testbed.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Lesson;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.tlc.ModelCheck;

/** The catalogue as people read it: the output of {@code list}, and the table in the docs. */
public final class CatalogueText {
  private static final int KIND_WIDTH = 11;

  private CatalogueText() {}

  /** Each entry with its statement. */
  public static String list(List<Entry> entries) {
    Page page = new Page();
    for (Entry entry : entries) {
      String breaks = entry instanceof Race race ? ", breaks " + race.breaks().name() : "";
      page.line(
          Page.padded(entry.kind().toString(), KIND_WIDTH),
          entry.name() + "  [" + enginesOf(entry) + breaks + "]");
      page.line(" ".repeat(KIND_WIDTH + 2), entry.statement());
    }
    return page.toString();
  }

  /** The whole of {@code docs/guarantees.md}. */
  public static String guarantees(Catalogue catalogue) {
    StringBuilder text =
        new StringBuilder(
            """
            # Guarantees

            What each class guarantees, the engines that check it, and the races that show those checks can fail.
            A row marked *does not hold* is a non-claim: its check must find the counterexample.
            `./heddle reproduce NAME` shows any race, lesson or non-claim.

            This page is generated: `./heddle list --markdown > docs/guarantees.md`.
            """);
    String section = "";
    for (Entry entry : catalogue.entries()) {
      String heading = entry instanceof Lesson ? "Lessons" : entry.subject();
      if (!heading.equals(section)) {
        section = heading;
        text.append("\n## ").append(heading).append("\n\n");
        text.append(
            entry instanceof Lesson
                ? "| Lesson | Story | Engines |\n|---|---|---|\n"
                : "| Claim | Statement | Engines | Races |\n|---|---|---|---|\n");
      }
      String row =
          "| `%s` | %s | %s |"
              .formatted(
                  entry.name().replaceFirst(".*\\.", ""),
                  escaped(entry.statement()),
                  enginesOf(entry));
      if (entry instanceof Claim claim) {
        String races =
            catalogue.racesOf(claim).stream()
                .map(race -> "[" + race.name() + "](../races/" + race.name() + ".patch)")
                .collect(Collectors.joining(", "));
        text.append(row)
            .append(' ')
            .append(claim.kind() == Entry.Kind.CLAIM ? races : "*does not hold*")
            .append(" |\n");
      } else if (entry instanceof Lesson) {
        text.append(row).append('\n');
      }
    }
    return text + models(catalogue);
  }

  /** Which claims each model backs, and whether it is tied to the code. */
  private static String models(Catalogue catalogue) {
    Map<String, Set<String>> backed = new TreeMap<>();
    Map<String, String> ties = new HashMap<>();
    for (Entry entry : catalogue.entries()) {
      for (Check check : entry instanceof Claim claim ? claim.checks() : List.<Check>of()) {
        String name = "`" + entry.name() + "`";
        if (check instanceof ModelCheck model) {
          backed.computeIfAbsent(model.model(), key -> new TreeSet<>()).add(name);
        } else if (check instanceof Conformance tie) {
          ties.put(tie.model(), "Yes, by " + name);
        }
      }
    }
    StringBuilder text =
        new StringBuilder(
            """

            ## Models

            A model is [tied](conformance.md) if the explorer's runs of the code are checked to be its behaviours.

            | Model | Backs | Tied to the code |
            |---|---|---|
            """);
    backed.forEach(
        (model, claims) ->
            text.append(
                "| [%s](../models/%s) | %s | %s |\n"
                    .formatted(
                        model, model, String.join(", ", claims), ties.getOrDefault(model, "No"))));
    return text.toString();
  }

  private static String enginesOf(Entry entry) {
    return entry.engines().stream().map(Object::toString).collect(Collectors.joining(", "));
  }

  private static String escaped(String text) {
    return text.replaceAll("([|*<_\\[])", "\\\\$1");
  }
}
