package org.heddle.testbed.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.report.CatalogueText;
import org.heddle.testbed.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "Lists claims, non-claims, races and lessons.")
final class ListCommand extends Subcommand {
  @Parameters(paramLabel = "PATTERN", description = PATTERN_HELP)
  private List<String> patterns = new ArrayList<>();

  @Option(names = "--json", description = "Print a JSON array.")
  private boolean json;

  @Option(names = "--markdown", description = "Print the table of all guarantees, as in the docs.")
  private boolean markdown;

  ListCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    if (markdown && (json || !patterns.isEmpty())) {
      throw new BadInputException("--markdown takes no patterns and does not go with --json");
    }
    Catalogue all = catalogue();
    List<Entry> entries = new Selection(all).matching(patterns);
    out()
        .print(
            markdown
                ? CatalogueText.guarantees(all)
                : json ? Json.catalogue(entries) + "\n" : CatalogueText.list(entries));
    return ExitCode.AS_EXPECTED;
  }
}
