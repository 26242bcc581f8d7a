package org.heddle.testbed.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * A row of {@code litmus.tsv}, whose outcomes were computed with herd7 (Alglave et al., Herding
 * Cats, 2014). {@code |} parts threads. {@code Wx1} writes 1, {@code Rx} reads, {@code Ux100} adds
 * 100 and {@code F} is a fence. The mode follows a dot: plain, opaque, release or acquire ({@code
 * ra}, {@code rel}, {@code acq}), or volatile. An outcome is the values read, thread by thread, and
 * then each variable's final value.
 *
 * @param sc the outcomes under sequential consistency
 * @param weak further ones that RC11, JAM21 and the explorer's own model all allow
 * @param optional those on which these models differ
 */
record LitmusProgram(
    String name, String text, Set<String> sc, Set<String> weak, Set<String> optional) {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

  static List<LitmusProgram> all() {
    try (InputStream in = LitmusProgram.class.getResourceAsStream("/litmus.tsv")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split("\t", -1))
          .map(
              row -> new LitmusProgram(row[0], row[1], setOf(row[2]), setOf(row[3]), setOf(row[4])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The program, which adds the outcome of each run to the set. */
  Scenario<int[]> scenario(Set<String> outcomes) {
    List<String> variables =
        Pattern.compile("[RWU]([a-z])")
            .matcher(text)
            .results()
            .map(found -> found.group(1))
            .distinct()
            .sorted()
            .toList();
    Scenario<int[]> scenario = Scenario.of(name, () -> new int[variables.size()]);
    for (String thread : text.split(" \\| ", -1)) {
      scenario =
          scenario.thread(
              Scenario.Role.ORDINARY,
              Stream.of(thread.split(" ", -1))
                  .map(word -> Op.of(word, bodyOf(word, variables)))
                  .toList());
    }
    return scenario.expect(
        "",
        (cells, history) -> {
          Stream<Object> read =
              history.events().stream()
                  .sorted(Comparator.comparing(History.Event::thread))
                  .map(History.Event::result)
                  .filter(Integer.class::isInstance);
          String outcome =
              Stream.concat(read, Arrays.stream(cells).boxed())
                  .map(String::valueOf)
                  .collect(Collectors.joining(","));
          UnobservedState.run(() -> outcomes.add(outcome));
          return true;
        });
  }

  private static Op.Body<int[]> bodyOf(String word, List<String> variables) {
    String kind = word.charAt(0) + word.substring(word.indexOf('.'));
    int at = variables.indexOf(word.substring(1, 2));
    int value = Integer.parseInt("0" + word.replaceAll("\\D", ""));
    return switch (kind) {
      case "R.p" -> cells -> cells[at];
      case "R.o" -> cells -> (int) CELL.getOpaque(cells, at);
      case "R.ra" -> cells -> (int) CELL.getAcquire(cells, at);
      case "R.v" -> cells -> (int) CELL.getVolatile(cells, at);
      case "W.p" -> doing(cells -> cells[at] = value);
      case "W.o" -> doing(cells -> CELL.setOpaque(cells, at, value));
      case "W.ra" -> doing(cells -> CELL.setRelease(cells, at, value));
      case "W.v" -> doing(cells -> CELL.setVolatile(cells, at, value));
      case "U.acq" -> cells -> (int) CELL.getAndAddAcquire(cells, at, value);
      case "U.rel" -> cells -> (int) CELL.getAndAddRelease(cells, at, value);
      case "U.v" -> cells -> (int) CELL.getAndAdd(cells, at, value);
      case "F.acq" -> doing(cells -> VarHandle.acquireFence());
      case "F.rel" -> doing(cells -> VarHandle.releaseFence());
      case "F.v" -> doing(cells -> VarHandle.fullFence());
      default -> throw new IllegalArgumentException(word);
    };
  }

  private static Op.Body<int[]> doing(Consumer<int[]> action) {
    return cells -> {
      action.accept(cells);
      return Op.DONE;
    };
  }

  private static Set<String> setOf(String column) {
    return column.equals("-") ? Set.of() : Set.of(column.split(" ", -1));
  }
}
