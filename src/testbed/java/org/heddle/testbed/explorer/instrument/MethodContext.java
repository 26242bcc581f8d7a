package org.heddle.testbed.explorer.instrument;

import org.heddle.testbed.explorer.event.Site;
import org.objectweb.asm.tree.MethodNode;

/** The method that is being instrumented, with the locals and sites that its hooks take. */
final class MethodContext {
  /** Room for the arguments of a call of {@code Unsafe}. */
  private static final int SCRATCH_SLOTS = 8;

  final ClassContext type;
  final MethodNode method;

  /** The first of the locals in which a hook may keep values for a moment. */
  final int scratch;

  /** The line of the instruction at hand. */
  int line;

  private boolean hooked;
  private int locals;

  MethodContext(ClassContext type, MethodNode method) {
    this.type = type;
    this.method = method;
    scratch = method.maxLocals;
    locals = scratch + SCRATCH_SLOTS;
  }

  int newLocal() {
    return locals++;
  }

  /** Begins the code of a hook. */
  InstructionBuilder hook() {
    hooked = true;
    return new InstructionBuilder();
  }

  boolean isHooked() {
    return hooked;
  }

  int maxLocals() {
    return locals;
  }

  int site(Site.Kind kind, String owner, String member, String descriptor) {
    String source = type.node.sourceFile == null ? "" : type.node.sourceFile;
    return type.sites.add(
        new Site(kind, type.node.name, method.name, source, line, owner, member, descriptor));
  }

  int site() {
    return site(Site.Kind.OTHER, "", "", "");
  }

  /** The hook for entering a method without hooks. The reason is shown in the verdict. */
  InstructionBuilder unseen(String owner, String member, String reason) {
    return hook().push(site(Site.Kind.OTHER, owner, member, reason)).intercept("unseen(I)V");
  }
}
