package org.heddle.testbed.verify;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.MemoryModel;
import org.jspecify.annotations.Nullable;

/** The class to verify and all that the user has said of it. It is sent to the child JVMs. */
final class Target implements Serializable {
  private static final long serialVersionUID = 1L;

  static final int UNSET = -1;

  final String className;
  final String simpleName;
  final Instantiator instantiator;

  /** The user's sequential specification. With one, the class is custom and has no contracts. */
  @Nullable Instantiator specification;

  final List<NamedCall> calls = new ArrayList<>();
  final Set<Contract> contracts = EnumSet.noneOf(Contract.class);
  final Set<Promise> promises = EnumSet.noneOf(Promise.class);
  final Set<String> without = new TreeSet<>();
  final Set<String> alsoAtomic = new TreeSet<>();
  boolean singleProducer;
  boolean singleConsumer;

  /** For each group, only one thread calls the methods with these names. */
  final List<Set<String>> oneThread = new ArrayList<>();

  boolean pollMayMiss;
  boolean offerMayMiss;
  Verify.@Nullable TearDown<Object> tearDown;

  /** The name of the method that {@link #tearDown} calls, if it was given by name. */
  String tearDownMethod = "";

  // The bounds that the user has stated.
  int threads = UNSET;
  int callsPerThread = UNSET;
  int preemptions = UNSET;

  /** The calls that prepare every state. */
  final List<String> before = new ArrayList<>();

  /** The calls of each thread in the one scenario that the user has written out, if any. */
  List<List<String>> scenario = List.of();

  int capacity = Instantiator.NO_CAPACITY;
  @Nullable Order order;
  Verify.ElementFactory keys = ElementKind.INTEGER;
  Verify.ElementFactory values = ElementKind.INTEGER;
  Depth depth = Depth.QUICK;
  MemoryModel memory = MemoryModel.JAVA;

  /** Whether its elements, or a map's values, may be objects of any class. */
  boolean holdsAnything;

  /** The same for its elements or keys, which must then only be comparable with each other. */
  boolean takesAnyKey;

  /** The one scenario to replay, and the claim that it is of. */
  @Nullable NamedScenario script;

  String scriptedClaim = "";

  Target(Class<?> type, Instantiator instantiator) {
    this(type.getName(), type.getSimpleName(), instantiator);
  }

  Target(String className, String simpleName, Instantiator instantiator) {
    this.className = className;
    this.simpleName = simpleName;
    this.instantiator = instantiator;
  }

  /** Whether only one scenario is searched. */
  boolean isScripted() {
    return script != null || !scenario.isEmpty();
  }

  /** Whether threads of these lengths are within the stated bounds. */
  boolean allows(int... lengths) {
    return (threads == UNSET || lengths.length <= threads)
        && (callsPerThread == UNSET
            || Arrays.stream(lengths).allMatch(length -> length <= callsPerThread));
  }

  boolean has(Contract contract) {
    return contracts.contains(contract);
  }

  boolean isNavigable() {
    return has(Contract.NAVIGABLE_MAP) || has(Contract.NAVIGABLE_SET);
  }

  String encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(this);
    } catch (IOException e) {
      throw new BadInputException(
          "the checks run in another JVM, so a factory may capture, and a call may take, only what is Serializable: "
              + e,
          e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  @SuppressWarnings(
      "BanSerializableRead") // The bytes are the parent JVM's, by way of its own folder.
  static Target decode(String text) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text))) {
          /**
           * Instrumenting a class can change its default serialVersionUID, but never its fields.
           */
          @Override
          protected ObjectStreamClass readClassDescriptor()
              throws IOException, ClassNotFoundException {
            return ObjectStreamClass.lookupAny(resolveClass(super.readClassDescriptor()));
          }
        }) {
      return (Target) in.readObject();
    }
  }
}
