package org.heddle.testbed.verify;

import com.google.gson.JsonPrimitive;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.heddle.testbed.check.MemoryModel;

/**
 * Writes the JUnit test that searches one failing scenario again. It passes once the class is
 * mended.
 */
final class TestSource {
  private static final int NAMES_WIDTH = 80;
  private static final String INDENT = "        ";

  private final Target target;
  private final Class<?> type;
  private final String claim;
  private final NamedScenario script;

  TestSource(Target target, Class<?> type, String claim, NamedScenario script) {
    this.target = target;
    this.type = type;
    this.claim = claim;
    this.script = script;
  }

  /**
   * The whole file. For a class that comes from a factory, it is the calls to add to the user's
   * own.
   */
  String text() {
    if (!(target.instantiator instanceof Instantiator.Constructors)
        || !(target.keys instanceof ElementKind)
        || target.specification instanceof Instantiator.Plain
        || (target.tearDown != null && target.tearDownMethod.isEmpty())) {
      return "// In place of .tests():\n" + String.join("\n", replay()) + ";\n";
    }
    boolean ownPackage = !type.getPackageName().isEmpty() && !type.getModule().isNamed();
    String name = type.getCanonicalName();
    String subject =
        name == null || Modifier.isPrivate(type.getModifiers())
            ? "Class.forName(" + literal(type.getName()) + ")"
            : (ownPackage ? name.substring(type.getPackageName().length() + 1) : name) + ".class";
    List<String> calls = options();
    calls.addAll(replay());
    String words =
        Arrays.stream(claim.split("-", -1))
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    return (ownPackage ? "package " + type.getPackageName() + ";\n\n" : "")
        + """
        import org.heddle.testbed.verify.*;
        import org.junit.jupiter.api.Test;

        class %s%sTest {
          @Test
          void holds() throws Exception {
            Verify.of(%s)
        %s;
          }
        }
        """
            .formatted(
                type.getSimpleName(),
                words,
                subject,
                calls.stream().map(call -> INDENT + call).collect(Collectors.joining("\n")));
  }

  private List<String> options() {
    List<String> calls = new ArrayList<>();
    if (target.specification instanceof Instantiator.Constructors specification) {
      calls.add(".specification(Class.forName(" + literal(specification.className()) + "))");
      addNames(calls, "calls", target.calls.stream().map(NamedCall::toString).toList());
    } else if (!target.contracts.equals(Contract.of(type))) {
      calls.add(
          ".as("
              + Contract.mostSpecific(target.contracts).stream()
                  .map(contract -> "Contract." + contract.name())
                  .collect(Collectors.joining(", "))
              + ")");
    }
    target.promises.forEach(promise -> calls.add(".claim(Promise." + promise.name() + ")"));
    if (target.memory != MemoryModel.JAVA) {
      calls.add(".memory(org.heddle.testbed.check.MemoryModel." + target.memory.name() + ")");
    }
    if (target.order != null) {
      calls.add(".order(Order." + target.order.name() + ")");
    }
    if (target.singleProducer) {
      calls.add(".singleProducer()");
    }
    if (target.singleConsumer) {
      calls.add(".singleConsumer()");
    }
    if (target.pollMayMiss) {
      calls.add(".pollMayMiss()");
    }
    if (target.offerMayMiss) {
      calls.add(".offerMayMiss()");
    }
    addNames(
        calls,
        "tearDown",
        target.tearDownMethod.isEmpty() ? List.of() : List.of(target.tearDownMethod));
    addNames(calls, "atomic", List.copyOf(target.alsoAtomic));
    addNames(calls, "without", List.copyOf(target.without));
    return calls;
  }

  private List<String> replay() {
    List<String> calls = new ArrayList<>();
    int capacity = script.title().isEmpty() ? script.capacity() : target.capacity;
    if (capacity != Instantiator.NO_CAPACITY) {
      calls.add(".capacity(" + capacity + ")");
    }
    calls.add(".replay(" + literal(claim) + ")");
    addNames(calls, "scenario", script.title().isEmpty() ? List.of() : List.of(script.title()));
    addNames(calls, "before", script.before());
    script.threads().forEach(thread -> addNames(calls, "thread", thread));
    addNames(calls, "after", script.after());
    calls.add(
        ".preemptions("
            + (script.preemptions() == Verify.ANY ? "Verify.ANY" : script.preemptions())
            + ")");
    calls.add(".assertHolds()");
    return calls;
  }

  private static void addNames(List<String> lines, String method, List<String> names) {
    StringBuilder line = new StringBuilder("." + method + "(");
    for (int i = 0; i < names.size(); i++) {
      String next = literal(names.get(i));
      if (i > 0 && line.length() + next.length() > NAMES_WIDTH) {
        lines.add(line.toString().stripTrailing());
        line = new StringBuilder("    ");
      }
      line.append(next).append(i + 1 < names.size() ? ", " : ")");
    }
    if (!names.isEmpty()) {
      lines.add(line.toString());
    }
  }

  /** JSON's way of quoting a string is Java's too. */
  private static String literal(String text) {
    return new JsonPrimitive(text).toString();
  }
}
