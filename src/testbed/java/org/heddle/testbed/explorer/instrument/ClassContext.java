package org.heddle.testbed.explorer.instrument;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The class that is being instrumented, and what its methods need to know of it. */
final class ClassContext {
  /** Where a class comes from. */
  enum Origin {
    JAVA_BASE,
    VERIFIED_JDK,
    ELSEWHERE
  }

  final ClassNode node;
  final SiteTable sites;
  final boolean isJdk;

  /** Whether it needs stack map frames. The JVM never verifies {@code java.base}. */
  final boolean isVerified;

  /** Whether its objects have a final field that holds a reference. */
  boolean hasFinalReference;

  private final ClassLoader loader;
  private final Set<String> constants = new HashSet<>();
  private final Set<String> natives = new HashSet<>();

  ClassContext(ClassNode node, SiteTable sites, ClassLoader loader, Origin origin) {
    this.node = node;
    this.sites = sites;
    this.loader = loader;
    isJdk = origin != Origin.ELSEWHERE;
    isVerified = origin != Origin.JAVA_BASE;
    int constant = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    for (FieldNode field : node.fields) {
      if ((field.access & constant) == constant) {
        constants.add(field.name);
      }
      hasFinalReference |=
          (field.access & constant) == Opcodes.ACC_FINAL && field.desc.length() > 1;
    }
    for (MethodNode method : node.methods) {
      if ((method.access & Opcodes.ACC_NATIVE) != 0) {
        natives.add(method.name + method.desc);
        if (!isJdk) {
          sites.addNative(node.name, method.name, method.desc);
        }
      }
    }
  }

  /** Whether it is a static final field of this class. */
  boolean isConstant(String owner, String field) {
    return owner.equals(node.name) && constants.contains(field);
  }

  boolean declaresNative(String owner, String method, String descriptor) {
    return owner.equals(node.name) && natives.contains(method + descriptor);
  }

  /** The stand-in for a call, which may name a subclass of the class that declares the method. */
  @Nullable String standInFor(String owner, String method, String descriptor) {
    String standIn = MethodSubstitutions.atCall(owner, method, descriptor);
    if (standIn == null) {
      standIn = MethodSubstitutions.atCall("java/lang/Object", method, descriptor);
    }
    if (standIn != null) {
      return standIn;
    }
    standIn = MethodSubstitutions.atCall(MethodSubstitutions.THREAD, method, descriptor);
    return standIn != null && inheritsFromThread(owner, method + descriptor) ? standIn : null;
  }

  private boolean inheritsFromThread(@Nullable String type, String method) {
    if (type == null || type.equals(MethodSubstitutions.THREAD)) {
      return type != null;
    }
    ClassNode shape = type.equals(node.name) ? node : read(type);
    for (MethodNode declared : shape.methods) {
      if (method.equals(declared.name + declared.desc)) {
        return false;
      }
    }
    return inheritsFromThread(shape.superName, method);
  }

  private ClassNode read(String type) {
    ClassNode shape = new ClassNode();
    try (InputStream in = loader.getResourceAsStream(type + ".class")) {
      if (in != null) {
        new ClassReader(in).accept(shape, ClassReader.SKIP_CODE);
      }
      return shape;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
