package org.heddle.testbed.explore.jupiter;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.body.TestBody;
import org.heddle.testbed.explorer.runtime.Threads;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** A JUnit Jupiter test as the explorer runs it: each run has a whole {@link LifeCycle}. */
public final class JupiterTest implements TestBody {
  /** For the outermost class first. */
  final List<Plan> plans;

  final Method method;
  final List<Constructor<?>> extensionsOfMethod;
  final TemporaryFolders folders;

  /**
   * Looks the test over.
   *
   * @param classes the test's class, after those that it is nested in
   * @param scratch a folder, not there yet, for its temporary ones
   */
  public JupiterTest(List<Class<?>> classes, Method method, Path scratch) {
    plans = classes.stream().map(Plan::of).toList();
    this.method = method;
    method.setAccessible(true);
    List<AnnotatedElement> annotated = new ArrayList<>(List.of(method));
    annotated.addAll(List.of(method.getParameters()));
    extensionsOfMethod = Plan.extensionsOn(annotated);
    folders = new TemporaryFolders(scratch);
  }

  @Override
  public Class<?> type() {
    return plans.get(plans.size() - 1).type();
  }

  @Override
  public String name() {
    return method.getName();
  }

  @Override
  public @Nullable String run() throws Exception {
    try {
      new LifeCycle(this).run();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof TestAbortedException aborted) {
        throw Threads.cannotExplore("a run was aborted: " + aborted.getMessage());
      }
      throw e;
    }
    return null;
  }

  @Override
  public void cleanUp() {
    folders.deleteAll();
  }
}
