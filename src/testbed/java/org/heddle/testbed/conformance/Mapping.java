package org.heddle.testbed.conformance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.conformance.Rule.Condition;
import org.heddle.testbed.explorer.trace.CodeEvent.Access;
import org.heddle.testbed.explorer.trace.CodeEvents;

/** A {@code .map} file, which says how the code's events are a model's actions. See the manual. */
final class Mapping {
  private static final String NONE = "-";
  private static final Pattern NULL = Pattern.compile("null is (.+)");
  private static final Pattern OUTCOME = Pattern.compile("outcome is (.+) when (.+)");
  private static final Pattern ABSENT = Pattern.compile("absent (.+) because .+");
  private static final Pattern DEFINITION = Pattern.compile("\\w+(\\([\\w, ]+\\))? == .+");
  private static final Pattern IS = Pattern.compile("(owner|index|value|new|result) is (.+)");
  private static final Pattern ACTION = Pattern.compile("\\w+(\\(.*\\))?");

  /** After a step of a thread in which {@code when} is true, its call's outcome is the value. */
  record Outcome(String value, String when) {}

  final String name;
  final List<Rule> rules = new ArrayList<>();
  final List<String> definitions = new ArrayList<>();
  final List<String> nulls = new ArrayList<>();
  final List<Outcome> outcomes = new ArrayList<>();

  /** The actions that the model is said never to take in the configs that the code is run in. */
  final List<String> absent = new ArrayList<>();

  private final Map<Access, List<Rule>> matching = new HashMap<>();
  private int line;

  /**
   * Reads the text.
   *
   * @throws BadInputException if a line makes no sense
   */
  Mapping(String name, String text) {
    this.name = name;
    Map<Integer, String> statements = new LinkedHashMap<>();
    int start = 0;
    for (String physical : text.lines().toList()) {
      line++;
      if (!physical.isBlank() && !physical.strip().startsWith("#")) {
        start = Character.isWhitespace(physical.charAt(0)) ? start : line;
        statements.merge(start, physical.strip(), (first, more) -> first + " " + more);
      }
    }
    statements.forEach(this::parse);
  }

  static String pathOf(String model) {
    return "models/" + model + "/" + model + ".map";
  }

  /** The rules for an event. Those with a wildcard count only where no other does. */
  List<Rule> rulesFor(Access access) {
    return matching.computeIfAbsent(
        access,
        key -> {
          List<Rule> all = rules.stream().filter(rule -> rule.matches(key)).toList();
          List<Rule> exact = all.stream().filter(rule -> !rule.hasWildcard()).toList();
          return exact.isEmpty() ? all : exact;
        });
  }

  /** Whether the model must be asked about the event. A shared one that no rule knows must fail. */
  boolean concerns(Access access, boolean isShared) {
    List<Rule> found = rulesFor(access);
    return found.isEmpty() ? isShared : !found.stream().allMatch(Rule::passesOver);
  }

  List<String> actions() {
    return rules.stream().map(Rule::action).filter(text -> !text.isEmpty()).distinct().toList();
  }

  /** Every TLA+ expression in it that is not an action. */
  List<String> expressions() {
    return Stream.of(
            nulls.stream(),
            outcomes.stream().flatMap(outcome -> Stream.of(outcome.value(), outcome.when())),
            rules.stream().flatMap(rule -> rule.conditions().stream()).map(Condition::expression))
        .flatMap(some -> some)
        .distinct()
        .toList();
  }

  private void parse(int number, String statement) {
    line = number;
    Matcher nullValue = NULL.matcher(statement);
    Matcher outcome = OUTCOME.matcher(statement);
    Matcher absence = ABSENT.matcher(statement);
    if (nullValue.matches()) {
      nulls.add(nullValue.group(1));
    } else if (outcome.matches()) {
      outcomes.add(new Outcome(outcome.group(1), outcome.group(2)));
    } else if (absence.matches()) {
      absent.add(action(absence.group(1)));
    } else if (DEFINITION.matcher(statement).matches()) {
      definitions.add(statement);
    } else {
      rules.add(rule(Stream.of(statement.split(" \\|(?= |$)", -1)).map(String::strip).toList()));
    }
  }

  private Rule rule(List<String> cells) {
    if (cells.size() < 3 || cells.size() > 4) {
      throw error("a rule is \"action | methods | access | conditions\"");
    }
    String[] rest = (cells.size() == 4 ? cells.get(3) : "").split("(^|\\s)because\\s", 2);
    List<String> access = words(cells.get(2), " +");
    Rule rule =
        new Rule(
            line,
            cells.get(0).equals(NONE) ? "" : action(cells.get(0)),
            words(cells.get(1), " +"),
            access.isEmpty() ? List.of() : words(access.get(0), ","),
            access.size() < 2 ? List.of() : words(access.get(1), ","),
            words(rest[0], ";").stream().map(Mapping::condition).toList());
    for (String kind : rule.kinds()) {
      if (!kind.equals("*") && !CodeEvents.KINDS.contains(kind)) {
        throw error("\"" + kind + "\" is none of " + String.join(", ", CodeEvents.KINDS));
      }
    }
    if (access.size() > 2
        || rule.isInternal() != access.isEmpty()
        || (rule.isInternal() && rule.action().isEmpty())) {
      throw error(
          "a rule has methods and an access such as \"read head,tail\", or is an action alone");
    }
    if ((rule.isInternal() || rule.hidesAccesses()) && rest.length < 2) {
      throw error(
          "an access with no action, or an action with no access, needs \"because\" and a reason");
    }
    return rule;
  }

  private String action(String text) {
    if (!ACTION.matcher(text).matches()) {
      throw error("\"" + text + "\" is not an action, such as Link(t)");
    }
    return text;
  }

  private static Condition condition(String text) {
    Matcher is = IS.matcher(text);
    return is.matches() ? new Condition(is.group(1), is.group(2)) : new Condition("", text);
  }

  private static List<String> words(String cell, String separator) {
    return Stream.of(cell.split(separator, -1))
        .map(String::strip)
        .filter(word -> !word.isEmpty() && !word.equals(NONE))
        .toList();
  }

  private BadInputException error(String problem) {
    return new BadInputException(name + ":" + line + ": " + problem);
  }
}
