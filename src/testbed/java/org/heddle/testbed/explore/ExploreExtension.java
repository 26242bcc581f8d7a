package org.heddle.testbed.explore;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.explorer.body.Report;
import org.heddle.testbed.explorer.body.SearchOptions;
import org.heddle.testbed.overlay.Sources;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Result;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Has a child JVM explore a test, in place of running it and what comes before and after it. */
final class ExploreExtension implements InvocationInterceptor {
  /** The children are kept until this JVM ends. */
  private static final ExploreJvms CHILDREN =
      new ExploreJvms(new Workspace(), notice -> System.err.println("heddle: " + notice));

  /** A test of which nothing can be said. It is no assertion, so it is reported as an error. */
  static final class InconclusiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    InconclusiveException(String message) {
      super(message);
    }
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public void interceptTestMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    invocation.skip();
    Method method = call.getExecutable();
    Explore explore =
        AnnotationSupport.findAnnotation(Optional.of(method), Explore.class).orElseThrow();
    List<Class<?>> classes = new ArrayList<>();
    context
        .getRequiredTestInstances()
        .getAllInstances()
        .forEach(each -> classes.add(each.getClass()));
    Exploration exploration =
        CHILDREN.explore(
            TestMethod.of(true, classes, method), optionsOf(explore), settingsOf(explore));
    Class<?> type = context.getRequiredTestClass();
    Result result =
        exploration.result(
            type, Sources.ofProject(), token -> "@Explore(replay = \"" + token + "\")");
    String text = ResultText.brief(result);
    if (result.passes()) {
      System.out.print(text);
      return;
    }
    String message = exploration.report().verdict().summary() + "\n\n" + text;
    StackTraceElement[] stack = stackOf(exploration.report(), method);
    if (result.outcome() == Result.Outcome.UNEXPECTED) {
      AssertionError failure = new AssertionError(message);
      failure.setStackTrace(stack);
      throw failure;
    }
    InconclusiveException error = new InconclusiveException("inconclusive: " + message);
    error.setStackTrace(stack);
    throw error;
  }

  private static SearchOptions optionsOf(Explore explore) {
    return new SearchOptions(
        SearchOptions.Mode.valueOf(explore.search().name()),
        explore.preemptions(),
        explore.runs(),
        explore.seed(),
        explore.depth(),
        explore.longWaitMillis(),
        explore.memory(),
        explore.raceFree(),
        explore.replay());
  }

  private static ChildSettings settingsOf(Explore explore) {
    List<String> arguments = new ArrayList<>(InheritedOptions.jvmArguments());
    arguments.addAll(List.of(explore.jvmArguments()));
    return new ChildSettings(
        List.of(),
        arguments,
        InheritedOptions.properties(),
        explore.debugPort(),
        explore.timeLimitSeconds());
  }

  /** Reports and IDEs look for the test's own frame, which another thread's stack does not have. */
  private static StackTraceElement[] stackOf(Report report, Method test) {
    List<StackTraceElement> stack = new ArrayList<>();
    report.stack().forEach(frame -> stack.add(frame.toElement()));
    Class<?> type = test.getDeclaringClass();
    if (stack.stream().noneMatch(frame -> frame.getClassName().equals(type.getName()))) {
      String file = type.getNestHost().getSimpleName() + ".java";
      stack.add(new StackTraceElement(type.getName(), test.getName(), file, -1));
    }
    return stack.toArray(new StackTraceElement[0]);
  }
}
