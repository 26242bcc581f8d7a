package org.heddle.testbed.explorer.instrument;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LLOAD;

import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.instrument.UnsafeAccess.Operation;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/** Puts hooks at calls, above all at those of native methods, which can have none inside. */
final class CallHooks {
  private static final String ARRAY = "java/lang/reflect/Array";

  private final MethodContext context;
  private final InsnList code;

  CallHooks(MethodContext context, InsnList code) {
    this.context = context;
    this.code = code;
  }

  /** Whether a call of this method needs more than a note of where the thread is. */
  static boolean intercepts(ClassContext type, String owner, String name, String descriptor) {
    return type.standInFor(owner, name, descriptor) != null
        || type.declaresNative(owner, name, descriptor)
        || isClone(name, descriptor)
        || owner.equals(ARRAY)
        || owner.equals(MethodSubstitutions.UNSAFE);
  }

  /** Notes where the thread is. In the JDK that is needed only where no access will say it. */
  void announce(MethodInsnNode call) {
    ClassContext type = context.type;
    boolean isWanted =
        !type.isJdk
            || (!Visibility.isPrimitive(type.node.name)
                && (Visibility.isPrimitive(call.owner)
                    || type.standInFor(call.owner, call.name, call.desc) != null));
    boolean isHint =
        MethodSubstitutions.HINT.equals(
            MethodSubstitutions.atCall(call.owner, call.name, call.desc));
    if (isWanted && !isHint && !call.name.equals("<init>")) {
      code.insertBefore(call, context.hook().push(siteOf(call)).intercept("call(I)V").list);
    }
  }

  void intercept(MethodInsnNode call) {
    String standIn = context.type.standInFor(call.owner, call.name, call.desc);
    if (standIn != null) {
      InstructionBuilder hook =
          standIn.equals(MethodSubstitutions.HINT)
              ? context.hook().push(siteOf(call)).call(InstructionBuilder.HOOKS, standIn)
              : context.hook().intercept(standIn);
      code.insert(call, hook.list);
      code.remove(call);
    } else if (call.owner.equals(MethodSubstitutions.UNSAFE)) {
      unsafe(call);
    } else if (call.owner.equals(ARRAY)) {
      reflectiveArray(call);
    } else if (call.getOpcode() != INVOKESTATIC && isClone(call.name, call.desc)) {
      code.insertBefore(call, context.hook().op(DUP).list);
      code.insert(
          call,
          context
              .hook()
              .op(DUP_X1)
              .intercept("cloned(Ljava/lang/Object;Ljava/lang/Object;)V")
              .list);
    } else if (Visibility.isTransformer(call.owner)) {
      code.insertBefore(call, context.unseen(call.owner, call.name, "the explorer uses it").list);
    } else if (context.type.declaresNative(call.owner, call.name, call.desc)
        && !(context.type.isJdk && Visibility.hasHarmlessNatives(call.owner))) {
      code.insertBefore(call, context.unseen(call.owner, call.name, SiteTable.NATIVE).list);
    }
  }

  private int siteOf(MethodInsnNode call) {
    return context.site(Site.Kind.CALL, call.owner, call.name, call.desc);
  }

  private static boolean isClone(String name, String descriptor) {
    return name.equals("clone") && descriptor.equals("()Ljava/lang/Object;");
  }

  private void reflectiveArray(MethodInsnNode call) {
    if (call.name.endsWith("ewArray")) {
      code.insert(call, context.hook().op(DUP).intercept(AccessHooks.ALLOCATED_ARRAYS).list);
    } else if (call.desc.startsWith("(Ljava/lang/Object;I")) {
      Type[] arguments = Type.getArgumentTypes(call.desc);
      Site.Kind kind = call.name.startsWith("get") ? Site.Kind.READ : Site.Kind.WRITE;
      InstructionBuilder hook =
          context
              .hook()
              .store(arguments, context.scratch)
              .local(ALOAD, context.scratch)
              .local(ILOAD, context.scratch + 1)
              .push(context.site(kind, "", "", ""))
              .intercept(AccessHooks.ELEMENT);
      code.insertBefore(call, hook.load(arguments, context.scratch).list);
    }
  }

  private void unsafe(MethodInsnNode call) {
    if (call.name.equals("allocateUninitializedArray") || call.name.equals("allocateInstance")) {
      code.insert(call, context.hook().op(DUP).intercept(AccessHooks.ALLOCATED).list);
    } else if (call.name.equals("copySwapMemory")) {
      code.insertBefore(call, context.unseen(call.owner, call.name, SiteTable.NATIVE).list);
    }
    UnsafeAccess access = UnsafeAccess.of(call.name, call.desc);
    if (access == null) {
      return;
    }
    Type[] arguments = Type.getArgumentTypes(call.desc);
    int site = context.site(Site.Kind.OTHER, call.owner, call.name, call.desc);
    int base = context.scratch;
    InstructionBuilder hook =
        context.hook().store(arguments, base).local(ALOAD, base).local(LLOAD, base + 1);
    boolean isWeak = access.operation() == Operation.WEAK_COMPARE;
    if (!isWeak && access.operation() != Operation.COMPARE) {
      hook.push(site).intercept("unsafe(Ljava/lang/Object;JI)V");
      code.insertBefore(call, hook.load(arguments, base).list);
      return;
    }
    char type = access.type();
    hook.local(arguments[2].getOpcode(ILOAD), base + 3);
    if (type == 'L') {
      hook.push(site)
          .intercept("compareReference(Ljava/lang/Object;JLjava/lang/Object;I)Ljava/lang/Object;");
    } else {
      hook.toBits(type).push(site).intercept("compare(Ljava/lang/Object;JJI)J").fromBits(type);
    }
    hook.local(arguments[2].getOpcode(ISTORE), base + 3);
    if (isWeak) {
      // Whether it fails spuriously is the search's choice, and never the processor's.
      call.name = call.name.replace("weakC", "c").replaceFirst("(Plain|Acquire|Release)$", "");
    }
    code.insertBefore(call, hook.load(arguments, base).list);
  }
}
