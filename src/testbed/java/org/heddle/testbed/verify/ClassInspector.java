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
import java.util.HashSet;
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
final class ClassInspector {
  private static final Set<String> INSERTIONS =
      Set.of("offer", "add", "put", "addLast", "offerLast");

  /** Scenarios also call the methods of what a contract's methods return. */
  private static final List<Class<?>> RETURNED =
      List.of(Lock.class, Condition.class, BlockingDeque.class);

  private final Target target;
  private final Class<?> type;

  ClassInspector(Target target, Class<?> type) {
    this.target = target;
    this.type = type;
  }

  /**
   * @throws BadInputException if the class or the options make no sense
   */
  void complete() {
    if (target.specification != null) {
      require(
          !target.calls.isEmpty() || target.isScripted(),
          "name the calls of " + type.getName() + " with --call, or with call() from JUnit");
      require(
          target.contracts.isEmpty() && target.without.isEmpty(),
          "--as and --without are not for a class with a specification of its own");
      Instantiator specification = target.specification;
      require(
          specification.takesNothing()
              || target.capacity != Instantiator.NO_CAPACITY
              || !target.instantiator.takesNothing(),
          "the specification's constructor needs a capacity. Give one with --capacity");
    } else {
      require(
          target.calls.isEmpty(),
          "calls are named only for a class with a specification of its own. Give one with --spec, or with Verify.custom");
      findContracts();
      findElements();
      target.without.forEach(this::requireMethod);
      target.alsoAtomic.forEach(this::requireMethod);
    }
    target.oneThread.stream().flatMap(Set::stream).forEach(this::requireOwnMethod);
    if (!target.tearDownMethod.isEmpty()) {
      require(
          Arrays.stream(type.getMethods())
              .anyMatch(
                  method ->
                      method.getName().equals(target.tearDownMethod)
                          && method.getParameterCount() == 0),
          type.getName() + " has no public method " + target.tearDownMethod + "() to tear it down");
    }
    boolean isGenerated =
        target.specification != null || target.contracts.stream().anyMatch(Contract::holdsElements);
    require(
        isGenerated
            || (target.scenario.isEmpty()
                && target.before.isEmpty()
                && target.callsPerThread == Target.UNSET),
        "the scenarios of a lock or an executor are written out, so --calls, --before and --scenario need a specification: give one with --spec");
    require(
        target.scenario.isEmpty()
            || (target.threads == Target.UNSET && target.callsPerThread == Target.UNSET),
        "--scenario has its own threads and calls, and does not go with --threads or --calls");
    boolean isQueue = target.has(Contract.QUEUE);
    require(
        !((target.pollMayMiss && !target.isNavigable()) || target.offerMayMiss)
            || (isQueue && !target.has(Contract.DEQUE) && !target.has(Contract.BLOCKING_QUEUE)),
        "only a plain queue's poll or offer may miss, or a navigable map's or set's poll. For any other queue, add --as queue");
    require(
        isQueue || !(target.singleProducer || target.singleConsumer),
        "only a queue can have a single producer or consumer");
    require(
        target.order == null || (isQueue && !target.has(Contract.DEQUE)),
        "only a queue that is no deque can be given an order");
    require(
        target.capacity == Instantiator.NO_CAPACITY || target.instantiator.takesCapacity(),
        type.getName() + " has no constructor that takes a capacity");
    for (Promise promise : target.promises) {
      boolean suits =
          switch (promise) {
            case LOCK_FREE, OBSTRUCTION_FREE -> isGenerated;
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
      if (asked == Contract.NAVIGABLE_MAP || asked == Contract.NAVIGABLE_SET) {
        Contract plain = asked == Contract.NAVIGABLE_MAP ? Contract.MAP : Contract.SET;
        wanted.removeAll(methodNames(Stream.of(plain.type)));
        require(
            Stream.concat(Arrays.stream(type.getMethods()), methodsOf(type))
                .anyMatch(method -> wanted.contains(method.getName())),
            type.getName()
                + " has none of the methods that "
                + asked.type.getName()
                + " adds. Check it with --as "
                + plain);
      }
      target.contracts.addAll(Contract.of(asked.type));
    }
    if (target.contracts.isEmpty()) {
      target.contracts.addAll(Contract.of(type));
      // The interface leaves this open, so only those who name the contract are held to more.
      target.pollMayMiss |= target.isNavigable() && !target.has(Contract.QUEUE);
    }
    require(
        !target.contracts.isEmpty(),
        type.getName()
            + " implements no known interface. The contracts are "
            + names(List.of(Contract.values()))
            + ". If it has the methods of one, name that with --as. Or give it a specification of its own with --spec");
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
    target.takesAnyKey =
        target.keys == ElementKind.INTEGER
            && (held.get(0) instanceof TypeVariable<?> variable
                ? Arrays.stream(variable.getBounds()).allMatch(ClassInspector::isAnyKey)
                : isAnyKey(held.get(0)));
    Type last = held.get(held.size() - 1);
    target.values = ElementKind.fitting(last, type.getName());
    target.holdsAnything =
        !(last instanceof Class<?> exact && Modifier.isFinal(exact.getModifiers()));
  }

  private static boolean isAnyKey(Type bound) {
    Type raw =
        bound instanceof ParameterizedType generic
                && !(generic.getActualTypeArguments()[0] instanceof Class<?>)
            ? generic.getRawType()
            : bound;
    return raw.equals(Object.class) || raw.equals(Comparable.class);
  }

  /**
   * The methods of the contracts' interfaces, and of those in the JDK that extend them and that the
   * class has.
   */
  static Stream<String> signaturesOf(Target target, Class<?> type) {
    Set<Class<?>> faces = new HashSet<>();
    target.contracts.forEach(contract -> faces.add(contract.type));
    interfacesOf(type)
        .filter(
            face ->
                face.getName().startsWith("java.")
                    && target.contracts.stream()
                        .anyMatch(contract -> contract.type.isAssignableFrom(face)))
        .forEach(faces::add);
    Stream<String> ofConditions =
        target.has(Contract.LOCK) || target.has(Contract.READ_WRITE_LOCK)
            ? Stream.concat(
                signaturesOf(Lock.class),
                signaturesOf(Condition.class).map(method -> "Condition." + method))
            : Stream.empty();
    return Stream.concat(faces.stream().flatMap(ClassInspector::signaturesOf), ofConditions)
        .distinct();
  }

  private static Stream<String> signaturesOf(Class<?> face) {
    // Only sets, lists and maps promise anything of these two.
    boolean hasEquality =
        Set.class.isAssignableFrom(face)
            || List.class.isAssignableFrom(face)
            || Map.class.isAssignableFrom(face);
    return Arrays.stream(face.getMethods())
        .filter(
            method ->
                !Modifier.isStatic(method.getModifiers())
                    && (hasEquality || !Set.of("equals", "hashCode").contains(method.getName())))
        .map(MethodFinder::describe);
  }

  private static Stream<Class<?>> interfacesOf(Class<?> type) {
    return Stream.concat(
        Stream.<Class<?>>of(type).filter(Class::isInterface),
        Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
            .flatMap(ClassInspector::interfacesOf));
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

  private void requireOwnMethod(String name) {
    require(
        Stream.concat(Arrays.stream(type.getMethods()), methodsOf(type))
            .anyMatch(method -> method.getName().equals(name)),
        type.getName() + " has no method " + name);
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
