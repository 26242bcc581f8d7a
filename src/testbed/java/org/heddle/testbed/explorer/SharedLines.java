package org.heddle.testbed.explorer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heddle.testbed.explorer.event.Site;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The lines of a class's own code that may touch shared state, and those on which threads have
 * raced. A line is named by its file's path from the root package, a colon and its number.
 *
 * <p>The own code is the class, its superclasses, and the classes of their packages that those
 * name. What the JDK or Heddle's library makes public is not another class's own.
 */
public final class SharedLines {
  private static final Pattern LIBRARY =
      Pattern.compile("javax?/|jdk/|sun/|org/heddle/(?!testbed/)");
  private static final Set<Site> RACED = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Methods that run before an object is shared, or are no part of its use. */
  private static final Pattern UNRACED =
      Pattern.compile(
          "(lambda\\$)?(<init>|<clinit>|\\$values|new|static|main|readObject|writeObject|readResolve|writeReplace)(\\$\\d+)?");

  /** The JDK's classes whose methods touch memory for their callers. */
  private static final Pattern MUTABLE =
      Pattern.compile(
          "java/util/(?!function/|stream/|Objects|Optional|Comparator|concurrent/TimeUnit|.*Exception).*|java/lang/invoke/VarHandle|.*/misc/Unsafe");

  private final Class<?> subject;
  private final Map<String, ClassNode> own = new TreeMap<>();

  public SharedLines(Class<?> subject) {
    this.subject = subject;
    for (Class<?> type = subject; type != null; type = type.getSuperclass()) {
      if (isOwn(subject, type)) {
        add(type.getName().replace('.', '/'), true);
      }
    }
  }

  /** Whether what a supertype declares counts as the subject's own. */
  public static boolean isOwn(Class<?> subject, Class<?> supertype) {
    return (supertype.getPackageName().equals(subject.getPackageName())
            && !supertype.getName().startsWith("java.util.Abstract"))
        || !LIBRARY.matcher(supertype.getName().replace('.', '/')).lookingAt();
  }

  static void addRaced(List<Site> sites) {
    RACED.addAll(sites);
  }

  /** The lines that any search has raced since this was last asked. */
  public static Set<String> takeRaced() {
    Set<String> lines =
        RACED.stream()
            .map(site -> site.file() + ":" + site.line())
            .collect(Collectors.toCollection(HashSet::new));
    RACED.clear();
    return lines;
  }

  /**
   * The lines with an access to an array or to a field that is not final, or a call of an object of
   * other code that may be mutable.
   */
  public Set<String> all() {
    Set<String> lines = new TreeSet<>();
    for (ClassNode type : own.values()) {
      String file =
          type.name.substring(0, type.name.lastIndexOf('/') + 1)
              + Objects.requireNonNullElse(type.sourceFile, "");
      for (MethodNode method : type.methods) {
        if (UNRACED.matcher(method.name).matches()) {
          continue;
        }
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof LineNumberNode number) {
            line = number.line;
          } else if (line > 0 && isShared(instruction)) {
            lines.add(file + ":" + line);
          }
        }
      }
    }
    return lines;
  }

  private boolean isShared(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode access) {
      return isMutableField(access.owner, access.name);
    }
    if (instruction instanceof MethodInsnNode call) {
      return !call.name.equals("<init>")
          && opcode != Opcodes.INVOKESTATIC
          && isOfMutableObject(call.owner, call);
    }
    return (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
  }

  /** A method of the own code has lines of its own. */
  private boolean isOfMutableObject(String owner, MethodInsnNode call) {
    ClassNode type = own.get(owner);
    if (type == null) {
      return MUTABLE.matcher(owner).matches()
          || !(owner.startsWith("java/") || owner.startsWith("["));
    }
    return type.methods.stream()
            .noneMatch(method -> method.name.equals(call.name) && method.desc.equals(call.desc))
        && isOfMutableObject(type.superName, call);
  }

  private boolean isMutableField(String owner, String name) {
    ClassNode type = own.get(owner);
    return type != null
        && type.fields.stream()
            .filter(field -> field.name.equals(name))
            .findFirst()
            .map(field -> (field.access & Opcodes.ACC_FINAL) == 0)
            .orElseGet(() -> isMutableField(type.superName, name));
  }

  private void add(String name, boolean evenIfPublic) {
    ClassNode type = own.containsKey(name) ? null : read(name);
    if (type == null || (!evenIfPublic && isAnothers(type))) {
      return;
    }
    own.put(name, type);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        String named =
            instruction instanceof MethodInsnNode call
                ? call.owner
                : instruction instanceof FieldInsnNode access ? access.owner : name;
        if (!named.startsWith("[") && packageOf(named).equals(packageOf(name))) {
          add(named, false);
        }
      }
    }
  }

  /** Whether it is a public class of a library, or nested in one, and not part of the subject. */
  private boolean isAnothers(ClassNode type) {
    String outermost = Objects.requireNonNullElse(type.nestHostClass, type.name);
    if (own.containsKey(outermost) || !LIBRARY.matcher(outermost).lookingAt()) {
      return false;
    }
    ClassNode host = read(outermost);
    return host == null || (host.access & Opcodes.ACC_PUBLIC) != 0;
  }

  private @Nullable ClassNode read(String name) {
    try (InputStream in = subject.getResourceAsStream("/" + name + ".class")) {
      if (in == null) {
        return null;
      }
      ClassNode node = new ClassNode();
      new ClassReader(in).accept(node, ClassReader.SKIP_FRAMES);
      return node;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }
}
