package org.heddle.testbed.explorer.instrument;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.TOP;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives a method a second body, with hooks, which is taken if the caller is in a run. Everyone else
 * runs the original, at the price of one test. The second body takes no real monitor, so a thread
 * that has lost its turn holds up nothing that is outside the run.
 */
final class MethodInstrumenter {
  /** The most that a hook puts on the stack. */
  private static final int STACK_FOR_HOOKS = 8;

  private static final String INTRINSIC = "Ljdk/internal/vm/annotation/IntrinsicCandidate;";

  private final MethodContext context;
  private final MethodNode method;
  private final String owner;
  private final Body original;
  private final Map<LabelNode, LabelNode> copiedLabels = new HashMap<>();

  MethodInstrumenter(ClassContext type, MethodNode method) {
    context = new MethodContext(type, method);
    this.method = method;
    owner = type.node.name;
    original = new Body(method.instructions, method.tryCatchBlocks);
  }

  /**
   * Returns whether the method has changed.
   *
   * @param isTooLarge whether two bodies would not fit into a method
   */
  boolean instrument(Visibility visibility, boolean isTooLarge) {
    String standIn =
        context.type.isJdk ? MethodSubstitutions.asBody(owner, method.name, method.desc) : null;
    String onEntry =
        context.type.isJdk ? MethodSubstitutions.onEntry(owner, method.name, method.desc) : null;
    if (standIn != null) {
      replaceBy(standIn);
    } else if (onEntry != null) {
      runFirst(context.hook().local(ALOAD, 0).intercept(onEntry + "(Ljava/lang/Object;)V"));
    } else if (visibility == Visibility.HIDDEN) {
      hide();
    } else if (visibility == Visibility.UNTOUCHED) {
      return false;
    } else if (method.name.equals("<clinit>")) {
      initializer(isTooLarge);
    } else if (isTooLarge) {
      runFirst(context.unseen(owner, method.name, "it is too large to instrument"));
    } else {
      see(visibility == Visibility.SEEN);
    }
    if (!context.type.isVerified) {
      Frames.removeAll(method.instructions);
    }
    if (context.isHooked()) {
      method.maxLocals = context.maxLocals();
      method.maxStack += STACK_FOR_HOOKS;
    }
    return context.isHooked();
  }

  private void replaceBy(String standIn) {
    Type[] arguments = Type.getArgumentTypes(standIn.substring(standIn.indexOf('(')));
    InstructionBuilder call = context.hook().load(arguments, 0).intercept(standIn);
    moveMonitorIntoOriginal();
    addSecondBody(new Body(call.op(Type.getReturnType(method.desc).getOpcode(IRETURN))));
  }

  private void runFirst(InstructionBuilder hook) {
    LabelNode rest = new LabelNode();
    original.code().insert(hook.add(rest).add(initialFrame()).op(NOP).list);
    original.code().insert(ifOn(rest).add(new JumpInsnNode(IFEQ, rest)).list);
  }

  private void hide() {
    boolean makesCalls = false;
    for (AbstractInsnNode instruction : original.code()) {
      makesCalls |=
          instruction instanceof MethodInsnNode || instruction instanceof InvokeDynamicInsnNode;
    }
    // The verifier allows no handler around a constructor's call of another.
    if (!makesCalls || (method.name.equals("<init>") && context.type.isVerified)) {
      return;
    }
    int wasOn = context.newLocal();
    original.surround(
        wasOn,
        INTEGER,
        context.hook().call(InstructionBuilder.HOOKS, "suspend()Z").local(ISTORE, wasOn),
        line ->
            new InstructionBuilder()
                .local(ILOAD, wasOn)
                .call(InstructionBuilder.HOOKS, "resume(Z)V"));
    if (method.name.equals("<clinit>")) {
      runFirst(context.hook().push(0).intercept("initializing(I)V"));
    }
  }

  /** An initializer is no part of a run, but the threads that it starts and its clock are. */
  private void initializer(boolean isTooLarge) {
    Body second = original.copy(copiedLabels);
    if (isTooLarge) {
      original.code().clear();
      original.handlers().clear();
      method.localVariables = null;
    } else {
      addHooks(second, false);
    }
    int wasOn = context.newLocal();
    String enter = isTooLarge ? "suspend()Z" : "enterInitializer()Z";
    String exit = isTooLarge ? "resume(Z)V" : "exitInitializer(Z)V";
    second.surround(
        wasOn,
        INTEGER,
        context.hook().call(InstructionBuilder.HOOKS, enter).local(ISTORE, wasOn),
        line -> new InstructionBuilder().local(ILOAD, wasOn).call(InstructionBuilder.HOOKS, exit));
    LabelNode start = new LabelNode();
    if (!isTooLarge) {
      // It may be set off by reflection, which is hidden.
      InstructionBuilder guard =
          new InstructionBuilder()
              .call(InstructionBuilder.HOOKS, "isHolder()Z")
              .add(new JumpInsnNode(IFNE, start));
      original.code().insert(guard.list);
    }
    append(start, second);
  }

  private void see(boolean wholly) {
    Body second = original.copy(copiedLabels);
    addHooks(second, wholly);
    if (wholly && (method.access & ACC_SYNCHRONIZED) != 0) {
      int monitor = context.newLocal();
      context.line = original.firstLine();
      second.surround(
          monitor,
          Frames.OBJECT,
          loadMonitor(monitor).push(context.site()).intercept(AccessHooks.LOCK),
          line -> {
            context.line = line;
            InstructionBuilder exit = context.hook().local(ALOAD, monitor).push(context.site());
            return exit.intercept(AccessHooks.UNLOCK);
          });
      moveMonitorIntoOriginal();
    }
    Region region = Region.of(owner, method.name);
    if (region != null) {
      markAs(region, second);
    }
    if (context.isHooked()) {
      addSecondBody(second);
    }
  }

  private void markAs(Region region, Body body) {
    @SuppressWarnings("EnumOrdinal") // The runtime has the same constants.
    int kind = region.ordinal();
    InstructionBuilder receiver =
        (method.access & ACC_STATIC) != 0
            ? context.hook().op(ACONST_NULL)
            : context.hook().local(ALOAD, 0);
    body.surround(
        context.newLocal(),
        TOP,
        receiver.push(kind).intercept("enterRegion(Ljava/lang/Object;I)V"),
        line -> new InstructionBuilder().push(kind).intercept("exitRegion(I)V"));
  }

  private void addHooks(Body body, boolean accessesToo) {
    AbstractInsnNode[] own = body.code().toArray();
    if (accessesToo) {
      LoopHooks.insert(context, body);
    }
    AccessHooks accesses = new AccessHooks(context, body.code());
    CallHooks calls = new CallHooks(context, body.code());
    for (AbstractInsnNode instruction : own) {
      if (instruction instanceof LineNumberNode number) {
        context.line = number.line;
      }
      if (accessesToo) {
        accesses.visit(instruction);
      }
      if (instruction instanceof MethodInsnNode call && !CoverageProbes.isPartOfProbe(call)) {
        if (accessesToo) {
          calls.announce(call);
        }
        calls.intercept(call);
      }
    }
  }

  private void moveMonitorIntoOriginal() {
    if ((method.access & ACC_SYNCHRONIZED) != 0) {
      method.access &= ~ACC_SYNCHRONIZED;
      int monitor = context.newLocal();
      original.surround(
          monitor,
          Frames.OBJECT,
          loadMonitor(monitor).op(MONITORENTER),
          line -> new InstructionBuilder().local(ALOAD, monitor).op(MONITOREXIT));
    }
  }

  private InstructionBuilder loadMonitor(int copy) {
    InstructionBuilder code = context.hook();
    if ((method.access & ACC_STATIC) != 0) {
      code.add(new LdcInsnNode(Type.getObjectType(owner)));
    } else {
      code.local(ALOAD, 0);
    }
    return code.op(DUP).local(ASTORE, copy);
  }

  private void addSecondBody(Body second) {
    LabelNode first = new LabelNode();
    LabelNode start = new LabelNode();
    InstructionBuilder guard = ifOn(first).add(new JumpInsnNode(IFNE, start));
    original.code().insert(guard.add(first).add(initialFrame()).op(NOP).list);
    append(start, second);
    // The JIT compiler would put its own code in place of both bodies.
    if (method.visibleAnnotations != null) {
      method.visibleAnnotations.removeIf(annotation -> annotation.desc.equals(INTRINSIC));
    }
  }

  /** Some debuggers set a breakpoint only where its line first comes, which must be in the run. */
  private void showSecondBodyToDebugger() {
    for (AbstractInsnNode instruction : original.code().toArray()) {
      if (instruction instanceof LineNumberNode) {
        original.code().remove(instruction);
      }
    }
    for (LocalVariableNode local :
        method.localVariables == null ? List.<LocalVariableNode>of() : method.localVariables) {
      local.start = copiedLabels.getOrDefault(local.start, local.start);
      local.end = copiedLabels.getOrDefault(local.end, local.end);
    }
  }

  private void append(LabelNode start, Body second) {
    if (!context.type.isJdk && Boolean.getBoolean(Agent.FOR_DEBUGGER)) {
      showSecondBodyToDebugger();
    }
    original.code().add(new InstructionBuilder().add(start).add(initialFrame()).op(NOP).list);
    original.code().add(second.code());
    original.handlers().addAll(second.handlers());
  }

  /** The body may begin with a frame of its own, so a NOP must follow this one. */
  private FrameNode initialFrame() {
    return Frames.initial(owner, method);
  }

  /** Pushes whether the hooks are on for the caller, unless they are on for nobody. */
  private static InstructionBuilder ifOn(LabelNode off) {
    return new InstructionBuilder()
        .add(new FieldInsnNode(GETSTATIC, InstructionBuilder.HOOKS, "on", "Z"))
        .add(new JumpInsnNode(IFEQ, off))
        .call(InstructionBuilder.HOOKS, "isHolder()Z");
  }
}
