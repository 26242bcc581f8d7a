package org.heddle.testbed.overlay;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Tells whether the rest of the library would compile to the same code beside changed classes. */
final class BinaryCompatibility {
  /** What another class can see. Its shape has all that goes into that class's code. */
  private record Member(String name, int access, String shape) {
    private static final int SEEN =
        Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT;

    Member {
      access &= SEEN;
    }
  }

  private BinaryCompatibility() {}

  /** Whether each class in the folder keeps its members, and adds no overload or abstract one. */
  static boolean holdsFor(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        ClassReader changed = new ClassReader(Files.readAllBytes(file));
        try (InputStream original =
            BinaryCompatibility.class.getResourceAsStream(
                "/" + changed.getClassName() + ".class")) {
          if (original != null
              && !keeps(membersOf(new ClassReader(original)), membersOf(changed))) {
            return false;
          }
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean keeps(Set<Member> before, Set<Member> after) {
    return after.containsAll(before)
        && after.stream()
            .filter(member -> !before.contains(member))
            .noneMatch(
                added ->
                    (added.access() & Opcodes.ACC_ABSTRACT) != 0
                        || before.stream().anyMatch(old -> old.name().equals(added.name())));
  }

  private static Set<Member> membersOf(ClassReader reader) {
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.SKIP_CODE);
    Set<Member> members = new HashSet<>();
    members.add(new Member("", type.access, type.superName + type.interfaces));
    type.fields.stream()
        .filter(field -> (field.access & Opcodes.ACC_PRIVATE) == 0)
        .forEach(
            field -> members.add(new Member(field.name, field.access, field.desc + field.value)));
    type.methods.stream()
        .filter(method -> (method.access & Opcodes.ACC_PRIVATE) == 0)
        .forEach(method -> members.add(new Member(method.name, method.access, method.desc)));
    return members;
  }
}
