package org.heddle.testbed.stress;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.overlay.Javac;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.infra.processors.JCStressTestProcessor;

/**
 * Builds the classes that jcstress runs. jcstress wants a concrete class for each test, with no
 * constructor parameters, so each check gets a subclass of its test that supplies the object.
 */
final class TestGenerator {
  private static final String PACKAGE = "heddlestress";

  /** How long a termination test waits for its actor, in place of jcstress's 30 seconds. */
  private static final String STALE_AFTER_MILLIS = "4000";

  private TestGenerator() {}

  /** The name of the test for the check at this place in a batch. */
  static String nameOf(int place) {
    return PACKAGE + ".Test" + place;
  }

  /** Compiles the tests and their harnesses into the folder. Returns the compiler's errors. */
  static List<String> generate(List<CheckId> checks, Path classes) {
    Map<String, String> tests = new TreeMap<>();
    for (int place = 0; place < checks.size(); place++) {
      tests.put(pathOf(nameOf(place)), subclass("Test" + place, checks.get(place)));
    }
    List<String> errors = Javac.compile(tests, classes, List.of(new JCStressTestProcessor()));
    if (!errors.isEmpty()) {
      return errors;
    }
    Map<String, String> impatient = new TreeMap<>();
    for (int place = 0; place < checks.size(); place++) {
      if (modeOf(((StressCheck) checks.get(place).resolve()).test()) == Mode.Termination) {
        String harness = pathOf(nameOf(place) + "_jcstress");
        impatient.put(
            harness,
            read(classes.resolve(harness)).replace("Runner.MIN_TIMEOUT_MS", STALE_AFTER_MILLIS));
        impatient.put(pathOf(nameOf(place)), subclass("Test" + place, checks.get(place)));
      }
    }
    return impatient.isEmpty() ? List.of() : Javac.compile(impatient, classes, List.of());
  }

  private static String subclass(String name, CheckId id) {
    StressCheck check = (StressCheck) id.resolve();
    Class<?> test = check.test();
    List<String> members = new ArrayList<>();
    if (check.factory() != null) {
      members.add(
          "private static final java.util.function.Supplier<?> FACTORY = %s.factoryOf(\"%s\", \"%s\", %d);"
              .formatted(StressCheck.class.getName(), id.declaredBy(), id.entry(), id.index()));
      String parameter = test.getConstructors()[0].getParameterTypes()[0].getCanonicalName();
      members.add("public %s() { super((%s) FACTORY.get()); }".formatted(name, parameter));
    }
    Method[] methods = test.getMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    for (Method method : methods) {
      for (Class<? extends Annotation> role : List.of(Actor.class, Arbiter.class, Signal.class)) {
        if (method.isAnnotationPresent(role)) {
          members.add(override(method, role));
        }
      }
    }
    return """
        package %s;
        import org.openjdk.jcstress.annotations.*;
        @JCStressTest(Mode.%s) @State
        public class %s extends %s {
        %s
        }
        """
        .formatted(
            PACKAGE, modeOf(test), name, test.getCanonicalName(), String.join("\n", members));
  }

  private static String override(Method method, Class<? extends Annotation> role) {
    Class<?>[] types = method.getParameterTypes();
    List<String> names = IntStream.range(0, types.length).mapToObj(i -> "p" + i).toList();
    String parameters =
        IntStream.range(0, types.length)
            .mapToObj(i -> types[i].getCanonicalName() + " " + names.get(i))
            .collect(Collectors.joining(", "));
    String call = "super.%s(%s);".formatted(method.getName(), String.join(", ", names));
    String body =
        "try { " + call + " } catch (Exception e) { throw new IllegalStateException(e); }";
    return "@%s public void %s(%s) { %s }"
        .formatted(role.getSimpleName(), method.getName(), parameters, body);
  }

  private static Mode modeOf(Class<?> test) {
    JCStressTest declared = test.getAnnotation(JCStressTest.class);
    return declared == null ? Mode.Continuous : declared.value();
  }

  private static String pathOf(String className) {
    return className.replace('.', '/') + ".java";
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
