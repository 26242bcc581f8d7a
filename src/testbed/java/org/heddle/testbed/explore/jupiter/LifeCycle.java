package org.heddle.testbed.explore.jupiter;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.heddle.testbed.explorer.runtime.Threads;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestInstanceFactory;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;
import org.junit.jupiter.api.io.TempDir;

/**
 * One run of a test, from {@code @BeforeAll} to {@code @AfterAll}, with its extensions' callbacks.
 * JUnit's own engine would take far more steps than most tests. A failure ends the run at once.
 */
final class LifeCycle {
  private final JupiterTest test;
  private final List<Object> extensions = new ArrayList<>();

  /** The outermost first. */
  private final List<Object> instances = new ArrayList<>();

  private interface Callback<E> {
    void call(E extension) throws Exception;
  }

  LifeCycle(JupiterTest test) {
    this.test = test;
  }

  void run() throws Exception {
    Context ofClass = null;
    for (Plan plan : test.plans) {
      ofClass = new Context(ofClass, plan.type(), null, instances);
      prepareClass(plan, ofClass.view);
    }
    Context ofMethod = new Context(ofClass, test.type(), test.method, instances);
    ExtensionContext context = ofMethod.view;
    register(test.extensionsOfMethod);
    for (Plan plan : test.plans) {
      instantiate(plan, context);
    }
    each(BeforeEachCallback.class, false, extension -> extension.beforeEach(context));
    for (int level = 0; level < instances.size(); level++) {
      invokeAll(test.plans.get(level).beforeEach(), instances.get(level), context);
    }
    each(
        BeforeTestExecutionCallback.class,
        false,
        extension -> extension.beforeTestExecution(context));
    invokeTest(context);
    each(
        AfterTestExecutionCallback.class, true, extension -> extension.afterTestExecution(context));
    for (int level = instances.size() - 1; level >= 0; level--) {
      invokeAll(test.plans.get(level).afterEach(), instances.get(level), context);
    }
    each(AfterEachCallback.class, true, extension -> extension.afterEach(context));
    each(
        TestInstancePreDestroyCallback.class,
        true,
        extension -> extension.preDestroyTestInstance(context));
    ofMethod.close();
    for (int level = instances.size() - 1; ofClass != null; level--, ofClass = ofClass.parent) {
      ExtensionContext outer = ofClass.view;
      invokeAll(test.plans.get(level).afterAll(), instances.get(level), outer);
      each(AfterAllCallback.class, true, extension -> extension.afterAll(outer));
      ofClass.close();
    }
  }

  private void prepareClass(Plan plan, ExtensionContext context) throws Exception {
    register(plan.extensions());
    prepareFields(plan, null);
    each(BeforeAllCallback.class, false, extension -> extension.beforeAll(context));
    invokeAll(ofInstance(plan.beforeAll(), false), null, context);
  }

  private void instantiate(Plan plan, ExtensionContext context) throws Exception {
    Object outer = instances.isEmpty() ? null : instances.get(instances.size() - 1);
    Object instance =
        plan.constructor().newInstance(argumentsFor(plan.constructor(), outer, context));
    instances.add(instance);
    each(
        TestInstancePostProcessor.class,
        false,
        extension -> extension.postProcessTestInstance(instance, context));
    prepareFields(plan, instance);
    invokeAll(ofInstance(plan.beforeAll(), true), instance, context);
  }

  /** The static fields if there is no instance, and otherwise the others. */
  private void prepareFields(Plan plan, @Nullable Object instance) throws IllegalAccessException {
    for (Field field : ofInstance(plan.registeredExtensions(), instance != null)) {
      add(field.get(instance));
    }
    for (Field field : ofInstance(plan.temporaryFolders(), instance != null)) {
      field.set(instance, test.folders.make(field.getType()));
    }
  }

  private void invokeTest(ExtensionContext context) throws Exception {
    try {
      invokeAll(List.of(test.method), instances.get(instances.size() - 1), context);
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getTargetException();
      for (TestExecutionExceptionHandler handler : all(TestExecutionExceptionHandler.class, true)) {
        try {
          handler.handleTestExecutionException(context, thrown);
          return;
        } catch (Throwable next) {
          thrown = next;
        }
      }
      throw new InvocationTargetException(thrown);
    }
  }

  private void invokeAll(List<Method> methods, @Nullable Object instance, ExtensionContext context)
      throws ReflectiveOperationException {
    for (Method method : methods) {
      method.invoke(instance, argumentsFor(method, instance, context));
    }
  }

  /** A nested class's constructor takes the target as its first argument. */
  private @Nullable Object[] argumentsFor(
      Executable executable, @Nullable Object target, ExtensionContext context) {
    @Nullable Object[] arguments = new Object[executable.getParameterCount()];
    for (int index = 0; index < arguments.length; index++) {
      Parameter parameter = executable.getParameters()[index];
      if (index == 0 && target != null && executable instanceof Constructor<?>) {
        arguments[index] = target;
      } else if (parameter.isAnnotationPresent(TempDir.class)) {
        arguments[index] = test.folders.make(parameter.getType());
      } else if (parameter.getType() == TestInfo.class
          || parameter.getType() == TestReporter.class) {
        arguments[index] = InterfaceProxies.forward(parameter.getType(), context);
      } else {
        arguments[index] = resolve(InterfaceProxies.ofParameter(parameter, index, target), context);
      }
    }
    return arguments;
  }

  private @Nullable Object resolve(ParameterContext parameter, ExtensionContext context) {
    for (ParameterResolver resolver : all(ParameterResolver.class, false)) {
      if (resolver.supportsParameter(parameter, context)) {
        return resolver.resolveParameter(parameter, context);
      }
    }
    throw Threads.cannotExplore(
        "no extension that the test names gives it the parameter " + parameter.getParameter());
  }

  private void register(List<Constructor<?>> constructors) throws ReflectiveOperationException {
    for (Constructor<?> constructor : constructors) {
      if (all(constructor.getDeclaringClass(), false).isEmpty()) {
        add(constructor.newInstance());
      }
    }
  }

  private void add(Object extension) {
    if (extension instanceof InvocationInterceptor || extension instanceof TestInstanceFactory) {
      throw Threads.cannotExplore(
          "the extension "
              + extension.getClass().getName()
              + " makes test instances or intercepts invocations, which @Explore does not support");
    }
    extensions.add(extension);
  }

  private <E> void each(Class<E> kind, boolean backwards, Callback<E> callback) throws Exception {
    for (E extension : all(kind, backwards)) {
      callback.call(extension);
    }
  }

  private <E> List<E> all(Class<E> kind, boolean backwards) {
    List<E> matching = new ArrayList<>();
    for (Object extension : extensions) {
      if (kind.isInstance(extension)) {
        matching.add(kind.cast(extension));
      }
    }
    if (backwards) {
      Collections.reverse(matching);
    }
    return matching;
  }

  private static <M extends Member> List<M> ofInstance(List<M> members, boolean wanted) {
    List<M> matching = new ArrayList<>();
    for (M member : members) {
      if (Modifier.isStatic(member.getModifiers()) != wanted) {
        matching.add(member);
      }
    }
    return matching;
  }
}
