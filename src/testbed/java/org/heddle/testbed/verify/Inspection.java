package org.heddle.testbed.verify;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;

/** Completes a target from what its class declares, without running any of the class's code. */
final class Inspection {
  private static final Set<String> INSERTIONS =
      Set.of("offer", "add", "put", "addLast", "offerLast");

  /** Scenarios also call the methods of what a contract's methods return. */
  private static final List<Class<?>> RETURNED =
      List.of(Lock.class, Condition.class, BlockingDeque.class);

  private final Target target;
  private final Class<?> type;

  Inspection(Target target, Class<?> type) {
    this.target = target;
    this.type = type;
  }

  /**
   * @throws BadInputException if the class or the options make no sense
   */
  void complete() {
    if (target.specification != null) {
      require(!target.calls.isEmpty(), "name the calls of " + type.getName() + " with call()");
      require(
          target.contracts.isEmpty() && target.without.isEmpty(),
          "as() and without() are not for a class with a specification of its own");
    } else {
      findContracts();
      findElements();
      target.without.forEach(this::requireMethod);
      target.alsoAtomic.forEach(this::requireMethod);
    }
    boolean isQueue = target.has(Contract.QUEUE);
    require(
        isQueue || !(target.singleProducer || target.singleConsumer),
        "only a queue can have a single producer or consumer");
    require(
        target.order == null || (isQueue && !target.has(Contract.DEQUE)),
        "only a queue that is no deque can be given an order");
    require(
        target.capacity == Maker.NO_CAPACITY || target.maker.takesCapacity(),
        type.getName() + " has no constructor that takes a capacity");
    for (Promise promise : target.promises) {
      boolean suits =
          switch (promise) {
            case LOCK_FREE ->
                target.specification != null
                    || target.contracts.stream().anyMatch(Contract::holdsElements);
            case FAIR, REENTRANT ->
                target.has(Contract.LOCK) || target.has(Contract.READ_WRITE_LOCK);
            case RACE_FREE -> true;
          };
      require(
          suits,
          "the claim "
              + promise
              + " does not go with the contract "
              + names(Contract.mostSpecific(target.contracts)));
    }
  }

  private void findContracts() {
    for (Contract asked : List.copyOf(target.contracts)) {
      Set<String> wanted = methodNames(Stream.of(asked.type));
      wanted.removeAll(methodNames(Stream.of(Object.class)));
      require(
          methodsOf(type).anyMatch(method -> wanted.contains(method.getName())),
          type.getName()
              + " does not implement "
              + asked.type.getName()
              + ", and has none of its methods");
      target.contracts.addAll(Contract.of(asked.type));
    }
    if (target.contracts.isEmpty()) {
      target.contracts.addAll(Contract.of(type));
    }
    require(
        !target.contracts.isEmpty(),
        type.getName()
            + " implements no known interface. The contracts are "
            + names(List.of(Contract.values()))
            + ". If it has the methods of one, name that with --as. From JUnit, it can be given a specification of its own");
  }

  private void findElements() {
    if (target.keys != ElementKind.INTEGER
        || target.contracts.stream().noneMatch(Contract::holdsElements)) {
      target.holdsAnything |= !(target.keys instanceof ElementKind);
      return;
    }
    Class<?> container = target.has(Contract.MAP) ? Map.class : Collection.class;
    List<? extends Type> held =
        container.isAssignableFrom(type)
            ? Arrays.stream(container.getTypeParameters())
                .map(variable -> resolve(variable, type))
                .toList()
            : methodsOf(type)
                .filter(
                    method ->
                        INSERTIONS.contains(method.getName())
                            && method.getParameterCount() == container.getTypeParameters().length)
                .min(Comparator.comparing(Method::toString))
                .map(method -> List.of(method.getGenericParameterTypes()))
                .orElse(List.of(Object.class));
    target.keys = ElementKind.fitting(held.get(0), type.getName());
    Type last = held.get(held.size() - 1);
    target.values = ElementKind.fitting(last, type.getName());
    target.holdsAnything =
        !(last instanceof Class<?> exact && Modifier.isFinal(exact.getModifiers()));
  }

  /** What a supertype's variable stands for in a class. */
  private static Type resolve(TypeVariable<?> variable, Class<?> subtype) {
    if (variable.getGenericDeclaration().equals(subtype)) {
      return variable;
    }
    List<Type> supertypes = new ArrayList<>(List.of(subtype.getGenericInterfaces()));
    Optional.ofNullable(subtype.getGenericSuperclass()).ifPresent(supertypes::add);
    for (Type supertype : supertypes) {
      Class<?> raw =
          (Class<?>)
              (supertype instanceof ParameterizedType generic ? generic.getRawType() : supertype);
      if (((Class<?>) variable.getGenericDeclaration()).isAssignableFrom(raw)) {
        Type there = resolve(variable, raw);
        int index = List.<Type>of(raw.getTypeParameters()).indexOf(there);
        return index >= 0 && supertype instanceof ParameterizedType generic
            ? generic.getActualTypeArguments()[index]
            : there;
      }
    }
    return variable;
  }

  /** The methods of a class and its superclasses that are not private. */
  static Stream<Method> methodsOf(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
        .filter(
            method ->
                !Modifier.isPrivate(method.getModifiers())
                    && !Modifier.isStatic(method.getModifiers()));
  }

  private void requireMethod(String name) {
    Set<String> known = methodNames(target.contracts.stream().map(contract -> contract.type));
    require(
        known.contains(name) || methodNames(RETURNED.stream()).contains(name),
        "\"" + name + "\" is no operation of the contract. It has: " + String.join(", ", known));
  }

  private static Set<String> methodNames(Stream<Class<?>> types) {
    return types
        .flatMap(owner -> Arrays.stream(owner.getMethods()))
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .map(Method::getName)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String names(List<Contract> contracts) {
    return contracts.stream().map(Contract::toString).collect(Collectors.joining(", "));
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new BadInputException(problem);
    }
  }
}
