package org.heddle.testbed.explorer.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Where a class's objects keep their fields or elements. An instruction, a {@code VarHandle} and
 * {@code Unsafe} thus all name a location alike: by its object and its offset.
 */
public final class Layout {
  private static final ClassValue<Layout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return new Layout(type);
        }
      };

  /** A field. Its type is the first letter of its descriptor, with {@code L} for arrays too. */
  public record Field(
      Class<?> declaring, String name, long offset, char type, boolean isStatic, Mode mode) {}

  final Class<?> type;

  /** The fields that the class itself declares. */
  final List<Field> fields = new ArrayList<>();

  // For an array.
  final long base;
  final long scale;
  final char elementType;

  private Layout(Class<?> type) {
    this.type = type;
    base = type.isArray() ? RawMemory.arrayBaseOffset(type) : 0;
    scale = type.isArray() ? RawMemory.arrayIndexScale(type) : 0;
    elementType = type.isArray() ? typeOf(type.getName().substring(1)) : 'L';
    try {
      readByReflection();
    } catch (NoClassDefFoundError typeOfSomeField) {
      readClassFile();
    }
  }

  static Layout of(Class<?> type) {
    return LAYOUTS.get(type);
  }

  /** The field that an instruction means by the class and the name, as the JVM resolves it. */
  static @Nullable Field resolve(@Nullable Class<?> type, String name) {
    if (type == null) {
      return null;
    }
    for (Field field : of(type).fields) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    for (Class<?> implemented : type.getInterfaces()) {
      Field constant = resolve(implemented, name);
      if (constant != null) {
        return constant;
      }
    }
    return resolve(type.getSuperclass(), name);
  }

  /** The field of an object at an offset. A class's static fields count as its object's. */
  public static @Nullable Field fieldAt(Object owner, long offset) {
    Field found = owner instanceof Class<?> statics ? of(statics).declaredAt(offset, true) : null;
    for (Class<?> type = owner.getClass();
        found == null && type != null;
        type = type.getSuperclass()) {
      found = of(type).declaredAt(offset, false);
    }
    return found;
  }

  /** The index of an array's element, or of the first of those that share the location. */
  public static long indexOf(Location element) {
    Layout array = of(element.owner.getClass());
    return Math.max(0, element.offset - array.base) / array.scale;
  }

  /** What an object's fields or elements point to. */
  static List<Object> referencesOf(Object object) {
    List<@Nullable Object> values =
        new ArrayList<>(object instanceof Object[] elements ? Arrays.asList(elements) : List.of());
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : of(type).fields) {
        if (!field.isStatic() && field.type() == 'L') {
          values.add(RawMemory.getReference(object, field.offset()));
        }
      }
    }
    return values.stream().flatMap(Stream::ofNullable).toList();
  }

  /** The offset of a field of one of the JDK's classes. */
  static long offsetOf(Class<?> type, String name) {
    return Objects.requireNonNull(resolve(type, name), name).offset();
  }

  private @Nullable Field declaredAt(long offset, boolean isStatic) {
    for (Field field : fields) {
      if (field.offset() == offset && field.isStatic() == isStatic) {
        return field;
      }
    }
    return null;
  }

  /** The public method hides some fields of the JDK's classes. */
  private void readByReflection() {
    java.lang.reflect.Field[] all;
    try {
      Method declared = Class.class.getDeclaredMethod("getDeclaredFields0", boolean.class);
      declared.setAccessible(true);
      all = (java.lang.reflect.Field[]) declared.invoke(type, false);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof NoClassDefFoundError missing) {
        throw missing;
      }
      throw new LinkageError("cannot read the fields of " + type.getName(), e);
    }
    for (java.lang.reflect.Field field : all) {
      add(field.getName(), field.getType().descriptorString(), field.getModifiers());
    }
  }

  private void readClassFile() {
    ClassNode node = new ClassNode();
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      new ClassReader(in).accept(node, ClassReader.SKIP_CODE);
    } catch (IOException e) {
      throw new LinkageError("cannot read the fields of " + type.getName(), e);
    }
    for (FieldNode field : node.fields) {
      add(field.name, field.desc, field.access);
    }
  }

  private void add(String name, String descriptor, int modifiers) {
    Mode mode =
        Modifier.isFinal(modifiers)
            ? Mode.FINAL
            : Modifier.isVolatile(modifiers) ? Mode.VOLATILE : Mode.PLAIN;
    long offset = RawMemory.objectFieldOffset(type, name);
    fields.add(
        new Field(type, name, offset, typeOf(descriptor), Modifier.isStatic(modifiers), mode));
  }

  private static char typeOf(String descriptor) {
    return descriptor.charAt(0) == '[' ? 'L' : descriptor.charAt(0);
  }
}
