package org.heddle.testbed.explore;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.explorer.body.ReplayToken;
import org.jspecify.annotations.Nullable;

/** Finds the methods of a program that are to be explored. */
public final class EntryPoints {
  private static final int NAMES_SHOWN = 10;

  private EntryPoints() {}

  /**
   * The methods, by name. Throws a {@link BadInputException} if there is none.
   *
   * @param glob null for {@code main}
   * @param replay a token, which picks its own method, or empty
   */
  public static List<Method> of(Class<?> type, @Nullable String glob, String replay) {
    List<Method> candidates =
        Stream.of(type.getMethods())
            .filter(
                method ->
                    Modifier.isStatic(method.getModifiers()) && method.getParameterCount() == 0)
            .sorted(Comparator.comparing(Method::getName))
            .toList();
    List<Method> chosen =
        glob == null || glob.equals("main")
            ? mainOf(type)
            : candidates.stream()
                .filter(method -> Selection.globOf(glob).test(method.getName()))
                .toList();
    if (!replay.isEmpty() && (glob == null || !chosen.isEmpty())) {
      ReplayToken token = ReplayToken.parse(replay);
      return Stream.concat(chosen.stream(), glob == null ? candidates.stream() : Stream.empty())
          .filter(method -> token.isFor(method.getName()))
          .findFirst()
          .map(List::of)
          .orElseThrow(
              () ->
                  new BadInputException(
                      "the replay token does not fit: it was made for another method"));
    }
    if (chosen.isEmpty()) {
      String lack =
          glob == null
              ? " has no method main"
              : " has no public static method without parameters that matches " + glob;
      throw new BadInputException(type.getName() + lack + hint(candidates));
    }
    return chosen;
  }

  /** Later versions of Java also launch a {@code main} that is not static or has no parameter. */
  private static List<Method> mainOf(Class<?> type) {
    return Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getMethods()))
        .filter(
            method -> method.getName().equals("main") && !Modifier.isPrivate(method.getModifiers()))
        .filter(
            method ->
                method.getParameterCount() == 0
                    || Arrays.equals(method.getParameterTypes(), new Class<?>[] {String[].class}))
        .sorted(Comparator.comparingInt(Method::getParameterCount).reversed())
        .limit(1)
        .toList();
  }

  private static String hint(List<Method> candidates) {
    return candidates.isEmpty()
        ? ""
        : candidates.stream()
            .limit(NAMES_SHOWN)
            .map(Method::getName)
            .collect(
                Collectors.joining(
                    ", ",
                    ". With --method it has: ",
                    candidates.size() > NAMES_SHOWN ? ", ..." : ""));
  }
}
