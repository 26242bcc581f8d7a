package org.heddle.testbed.verify;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.regex.Pattern;
import org.heddle.testbed.explorer.runtime.Facade;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.Threads;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a scenario makes on one object under test. Numbers become the elements that the
 * class needs. A call that the class lacks, or that the user has ruled out, ends the scenario.
 */
final class CallsIn implements Facade.Interpreter {
  private static final Pattern PRODUCES =
      Pattern.compile("(offer|add|put|push|transfer|tryTransfer).*");
  private static final Pattern ANYONE = Pattern.compile("size|isEmpty|hasWaitingConsumer");

  /** A result of one of these types has operations of its own, which may be missing too. */
  private static final Set<Class<?>> PARTS =
      Set.of(Lock.class, Condition.class, Iterator.class, Set.class, Collection.class);

  private final Subject subject;
  private int producer;
  private int consumer;

  CallsIn(Subject subject) {
    this.subject = subject;
  }

  @Override
  public Method resolve(Object target, Method called) {
    if (subject.target.without.contains(called.getName())) {
      throw subject.skip(called.getName(), "left out");
    }
    MethodFinder.Found found =
        subject
            .methods
            .find(target.getClass(), called)
            .orElseThrow(() -> subject.skip(nameOf(called), "the class has no such method"));
    if (found.isInherited()) {
      subject.lastInherited = nameOf(called);
    }
    keepToRoles(called.getName());
    return found.method();
  }

  @Override
  public @Nullable Object inward(Method called, int index, @Nullable Object argument) {
    if (subject.keys.areNumbers() && subject.values.areNumbers()) {
      return argument;
    }
    boolean isValue = index > 0 || called.getName().equals("containsValue");
    return new CallsOut(subject)
        .toElements(
            isValue ? subject.values : subject.keys, called.getParameterTypes()[index], argument);
  }

  @Override
  public @Nullable Object outward(Method called, Method answering, @Nullable Object result) {
    Class<?> type = called.getReturnType();
    if (type == boolean.class && answering.getReturnType() == void.class) {
      return true;
    }
    if (result != null && PARTS.contains(type)) {
      return Facade.of(result, this, type);
    }
    return type.isPrimitive() ? result : new CallsOut(subject).toNumbers(result);
  }

  @Override
  public Throwable thrown(Method called, Throwable thrown) {
    return thrown instanceof UnsupportedOperationException
        ? subject.skip(nameOf(called), "throws UnsupportedOperationException")
        : thrown;
  }

  private void keepToRoles(String method) {
    Target target = subject.target;
    int thread = target.singleProducer || target.singleConsumer ? Threads.racer() : 0;
    if (thread == 0 || ANYONE.matcher(method).matches()) {
      return;
    }
    if (PRODUCES.matcher(method).matches()) {
      producer = admit(thread, producer, target.singleProducer);
    } else {
      consumer = admit(thread, consumer, target.singleConsumer);
    }
  }

  private static int admit(int thread, int earlier, boolean onlyOne) {
    if (onlyOne && earlier != 0 && earlier != thread) {
      throw new NotApplicableError("two threads are in a role that is for one");
    }
    return thread;
  }

  private static String nameOf(Method called) {
    Class<?> owner = called.getDeclaringClass();
    return (owner == Iterator.class || owner == Condition.class ? owner.getSimpleName() + "." : "")
        + MethodFinder.describe(called);
  }
}
