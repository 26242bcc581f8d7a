package org.heddle.testbed.explore.jupiter;

import static org.junit.platform.commons.support.AnnotationSupport.findAnnotatedFields;
import static org.junit.platform.commons.support.AnnotationSupport.findAnnotatedMethods;
import static org.junit.platform.commons.support.AnnotationSupport.findRepeatableAnnotations;
import static org.junit.platform.commons.support.HierarchyTraversalMode.BOTTOM_UP;
import static org.junit.platform.commons.support.HierarchyTraversalMode.TOP_DOWN;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;

/** What JUnit would find in one test class. It is looked up once, for all runs. */
record Plan(
    Class<?> type,
    Constructor<?> constructor,
    List<Constructor<?>> extensions,
    List<Field> registeredExtensions,
    List<Field> temporaryFolders,
    List<Method> beforeAll,
    List<Method> beforeEach,
    List<Method> afterEach,
    List<Method> afterAll) {

  static Plan of(Class<?> type) {
    List<AnnotatedElement> annotated = new ArrayList<>(List.of(type));
    annotated.addAll(ReflectionSupport.findFields(type, field -> true, TOP_DOWN));
    Constructor<?> constructor =
        Stream.of(type.getDeclaredConstructors())
            .filter(each -> !each.isSynthetic())
            .findFirst()
            .orElseThrow();
    constructor.setAccessible(true);
    return new Plan(
        type,
        constructor,
        extensionsOn(annotated),
        opened(findAnnotatedFields(type, RegisterExtension.class, field -> true, TOP_DOWN)),
        opened(findAnnotatedFields(type, TempDir.class, field -> true, TOP_DOWN)),
        opened(findAnnotatedMethods(type, BeforeAll.class, TOP_DOWN)),
        opened(findAnnotatedMethods(type, BeforeEach.class, TOP_DOWN)),
        opened(findAnnotatedMethods(type, AfterEach.class, BOTTOM_UP)),
        opened(findAnnotatedMethods(type, AfterAll.class, BOTTOM_UP)));
  }

  /** The constructors of the extensions that the elements ask for, but for Heddle's own. */
  static List<Constructor<?>> extensionsOn(List<? extends AnnotatedElement> elements) {
    List<Constructor<?>> constructors = new ArrayList<>();
    for (AnnotatedElement element : elements) {
      for (ExtendWith annotation : findRepeatableAnnotations(element, ExtendWith.class)) {
        for (Class<?> extension : annotation.value()) {
          if (!extension.getName().equals("org.heddle.testbed.explore.ExploreExtension")) {
            Stream.of(extension.getDeclaredConstructors())
                .filter(each -> each.getParameterCount() == 0)
                .forEach(constructors::add);
          }
        }
      }
    }
    return opened(constructors);
  }

  private static <T extends AccessibleObject> List<T> opened(List<T> members) {
    members.forEach(member -> member.setAccessible(true));
    return List.copyOf(members);
  }
}
