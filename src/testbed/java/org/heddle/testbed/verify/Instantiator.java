package org.heddle.testbed.verify;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.heddle.testbed.check.BadInputException;

/** Makes new objects of the class under test. It is sent to the child JVMs. */
sealed interface Instantiator extends Serializable {
  /** The capacity of an object that is made without one. */
  int NO_CAPACITY = -1;

  boolean takesNothing();

  boolean takesCapacity();

  /** Throws what the constructor throws. */
  Object make(int capacity) throws Exception;

  /**
   * Calls the class's constructors. The class is held by name, so that only a child runs its code.
   */
  record Constructors(String className, boolean takesNothing, boolean takesCapacity)
      implements Instantiator {
    /**
     * @throws BadInputException if the class has no constructor that suits
     */
    static Constructors of(Class<?> type) {
      if (type.isInterface() || Modifier.isAbstract(type.getModifiers())) {
        throw new BadInputException(
            type.getName()
                + " has no usable constructor: it is "
                + (type.isInterface() ? "an interface" : "abstract"));
      }
      // Where a class has public constructors, its others are its own business.
      Constructor<?>[] all =
          type.getConstructors().length > 0
              ? type.getConstructors()
              : type.getDeclaredConstructors();
      List<List<Class<?>>> signatures =
          Arrays.stream(all)
              .filter(one -> !Modifier.isPrivate(one.getModifiers()))
              .map(one -> List.of(one.getParameterTypes()))
              .toList();
      Constructors found =
          new Constructors(
              type.getName(),
              signatures.contains(List.of()),
              signatures.contains(List.of(int.class)));
      if (!found.takesNothing() && !found.takesCapacity()) {
        throw new BadInputException(
            type.getName()
                + " has no usable constructor: one must take no argument, or only an int capacity. Write a subclass that has one, or give a factory from JUnit");
      }
      return found;
    }

    @Override
    public Object make(int capacity) throws Exception {
      Class<?> type = Class.forName(className);
      boolean sized = capacity != NO_CAPACITY;
      Constructor<?> constructor =
          sized ? type.getDeclaredConstructor(int.class) : type.getDeclaredConstructor();
      boolean unused = constructor.trySetAccessible();
      try {
        return sized ? constructor.newInstance(capacity) : constructor.newInstance();
      } catch (InvocationTargetException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof Exception cause ? cause : e;
      }
    }
  }

  /** Calls a user's factory. */
  record Plain(Verify.Factory factory) implements Instantiator {
    @Override
    public boolean takesNothing() {
      return true;
    }

    @Override
    public boolean takesCapacity() {
      return false;
    }

    @Override
    public Object make(int capacity) throws Exception {
      return factory.make();
    }
  }

  /** Calls a user's factory with a capacity. */
  record Sized(Verify.SizedFactory factory) implements Instantiator {
    @Override
    public boolean takesNothing() {
      return false;
    }

    @Override
    public boolean takesCapacity() {
      return true;
    }

    @Override
    public Object make(int capacity) throws Exception {
      return factory.make(capacity);
    }
  }
}
