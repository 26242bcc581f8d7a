package org.heddle.testbed.explore.jupiter;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.commons.support.AnnotationSupport;

/** What extensions are told of a test or of its class, and what they store there, in one run. */
final class Context {
  final @Nullable Context parent;
  final ExtensionContext view = InterfaceProxies.of(ExtensionContext.class, this::answer);

  private final Class<?> type;
  private final @Nullable Method method;
  private final AnnotatedElement element;
  private final List<Object> instances;

  /** By namespace and key. */
  private final Map<List<Object>, @Nullable Object> stored = new LinkedHashMap<>();

  /** The context of a class has no method. */
  Context(
      @Nullable Context parent, Class<?> type, @Nullable Method method, List<Object> instances) {
    this.parent = parent;
    this.type = type;
    this.method = method;
    this.instances = instances;
    element = method == null ? type : method;
  }

  /** Closes what has been stored, the latest first. */
  void close() throws Exception {
    List<@Nullable Object> values = new ArrayList<>(stored.values());
    Collections.reverse(values);
    for (Object value : values) {
      if (value instanceof AutoCloseable resource) {
        resource.close();
      } else if (value != null) {
        closeIfResource(value);
      }
    }
  }

  /** The interface is deprecated in some versions of JUnit, and the only way in others. */
  private static void closeIfResource(Object value) throws ReflectiveOperationException {
    for (Class<?> nested : ExtensionContext.Store.class.getClasses()) {
      if (nested.getSimpleName().equals("CloseableResource") && nested.isInstance(value)) {
        nested.getMethod("close").invoke(value);
      }
    }
  }

  private @Nullable Object answer(String question, Object[] arguments) {
    boolean hasInstance = method != null && !instances.isEmpty();
    return switch (question) {
      case "getParent" -> Optional.ofNullable(parent).map(outer -> outer.view);
      case "getRoot" -> parent == null ? view : parent.view.getRoot();
      case "getUniqueId" -> element.toString();
      case "getDisplayName" -> displayName();
      case "getTags" -> UnobservedState.get(this::tags);
      case "getElement" -> Optional.of(element);
      case "getTestClass" -> Optional.of(type);
      case "getTestMethod" -> Optional.ofNullable(method);
      case "getTestInstanceLifecycle" -> Optional.of(TestInstance.Lifecycle.PER_METHOD);
      case "getTestInstance" ->
          hasInstance ? Optional.of(instances.get(instances.size() - 1)) : Optional.empty();
      case "getTestInstances" ->
          hasInstance ? Optional.of(InterfaceProxies.ofInstances(instances)) : Optional.empty();
      case "getExecutionException", "getConfigurationParameter" -> Optional.empty();
      case "getExecutionMode" -> ExecutionMode.SAME_THREAD;
      case "getStore" -> storeFor(arguments[arguments.length - 1]);
      default -> question.startsWith("publish") ? null : InterfaceProxies.UNKNOWN;
    };
  }

  private String displayName() {
    DisplayName given = element.getAnnotation(DisplayName.class);
    return given != null
        ? given.value()
        : method == null ? type.getSimpleName() : method.getName() + "()";
  }

  private Set<String> tags() {
    List<Tag> tags = new ArrayList<>();
    for (Context level = this; level != null; level = level.parent) {
      tags.addAll(AnnotationSupport.findRepeatableAnnotations(level.element, Tag.class));
    }
    return tags.stream().map(Tag::value).collect(Collectors.toSet());
  }

  private ExtensionContext.Store storeFor(Object namespace) {
    return InterfaceProxies.of(
        ExtensionContext.Store.class,
        (operation, arguments) -> {
          List<Object> key = arguments.length == 0 ? List.of() : List.of(namespace, arguments[0]);
          return switch (operation) {
            case "get" -> find(key);
            case "put" -> stored.put(key, arguments[1]);
            case "remove" -> stored.remove(key);
            case "getOrComputeIfAbsent", "computeIfAbsent" ->
                arguments.length == 1 ? InterfaceProxies.UNKNOWN : findOrMake(key, arguments[1]);
            default -> InterfaceProxies.UNKNOWN;
          };
        });
  }

  private @Nullable Object find(List<Object> key) {
    return stored.containsKey(key) || parent == null ? stored.get(key) : parent.find(key);
  }

  private @Nullable Object findOrMake(List<Object> key, Object function) {
    Object value = find(key);
    if (value == null) {
      @SuppressWarnings("unchecked") // The store's signature says that it takes the key.
      Function<Object, ?> maker = (Function<Object, ?>) function;
      value = maker.apply(key.get(1));
      stored.put(key, value);
    }
    return value;
  }
}
