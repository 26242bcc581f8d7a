package org.heddle.testbed.explorer.instrument;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.event.Site;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Puts a hook at the head of each loop. It passes a hash of the live variables that may have
 * changed since the frame was last there, so that the runtime can tell when a thread's state
 * recurs.
 */
final class LoopHooks {
  private record Hook(LabelNode head, int state, InstructionBuilder code) {}

  private LoopHooks() {}

  static void insert(MethodContext context, Body body) {
    ControlFlow flow = new ControlFlow(body);
    Map<Integer, Integer> loops = loopsOf(flow);
    List<Hook> hooks = new ArrayList<>();
    InstructionBuilder entry = new InstructionBuilder();
    for (int head : loops.keySet()) {
      int state = context.newLocal();
      entry.op(Opcodes.ACONST_NULL).local(Opcodes.ASTORE, state);
      InstructionBuilder code = context.hook().local(Opcodes.ALOAD, state).op(Opcodes.LCONST_0);
      hashVariables(flow, loops, head, code);
      context.line = lineAt(flow, head);
      int site =
          context.site(
              Site.Kind.OTHER, "", "", onlyTestOf(flow, head, loops.getOrDefault(head, head)));
      code.push(site)
          .call(InstructionBuilder.HOOKS, "loop(Ljava/lang/Object;JI)Ljava/lang/Object;");
      hooks.add(
          new Hook((LabelNode) flow.instructions[head], state, code.local(Opcodes.ASTORE, state)));
    }
    for (Hook hook : hooks) {
      // It goes before any try block that begins there, so that a stopped run leaves the loop.
      LabelNode before = new LabelNode();
      for (AbstractInsnNode instruction : flow.instructions) {
        retarget(instruction, hook.head(), before);
      }
      for (TryCatchBlockNode block : body.handlers()) {
        block.end = block.end.equals(hook.head()) ? before : block.end;
      }
      body.code().insertBefore(hook.head(), before);
      for (AbstractInsnNode next = hook.head(); next.getOpcode() < 0; next = next.getNext()) {
        if (next instanceof FrameNode frame) {
          body.code().insertBefore(hook.head(), Frames.copyOf(frame));
        }
      }
      body.code().insertBefore(hook.head(), hook.code().list);
    }
    for (Hook hook : hooks) {
      Frames.declare(body.code(), hook.state(), Frames.OBJECT);
    }
    body.code().insert(entry.list);
  }

  /** From the index of each head to that of the last jump back to it. */
  private static Map<Integer, Integer> loopsOf(ControlFlow flow) {
    Map<Integer, Integer> loops = new TreeMap<>();
    for (int index = 0; index < flow.instructions.length; index++) {
      for (LabelNode target : ControlFlow.targetsOf(flow.instructions[index])) {
        if (flow.indexOf(target) < index) {
          loops.put(flow.indexOf(target), index);
        }
      }
    }
    return loops;
  }

  private static void hashVariables(
      ControlFlow flow, Map<Integer, Integer> loops, int head, InstructionBuilder code) {
    // Between two visits to the head, the frame stays within the loops that overlap this one.
    int first = -1;
    int last = -1;
    for (Map.Entry<Integer, Integer> loop : loops.entrySet()) {
      if (loop.getKey() > last) {
        if (loop.getKey() > head) {
          break;
        }
        first = loop.getKey();
      }
      last = Math.max(last, loop.getValue());
    }
    BitSet stored = new BitSet();
    for (int index = first; index <= last; index++) {
      int variable = ControlFlow.storedBy(flow.instructions[index]);
      if (variable >= 0) {
        stored.set(variable);
      }
    }
    List<Integer> references = new ArrayList<>();
    boolean hasPrimitives = false;
    for (int slot = stored.nextSetBit(0); slot >= 0; slot = stored.nextSetBit(slot + 1)) {
      int load = flow.nextLoad(slot, head);
      if (load == ControlFlow.DEAD || PauseCounter.is(flow, slot, first, last)) {
        continue;
      }
      if (load == Opcodes.ALOAD) {
        references.add(slot);
      } else {
        hasPrimitives = true;
        code.local(load, slot)
            .toBits("IJFD".charAt(load - Opcodes.ILOAD))
            .call(InstructionBuilder.HOOKS, "mix(JJ)J");
      }
    }
    if (hasPrimitives) {
      code.call(InstructionBuilder.HOOKS, "count(J)J");
    }
    for (int slot : references) {
      code.local(Opcodes.ALOAD, slot)
          .call("java/lang/System", "identityHashCode(Ljava/lang/Object;)I");
      code.toBits('I').call(InstructionBuilder.HOOKS, "mix(JJ)J");
    }
  }

  /** See {@link Site#TESTS_FIELD}. Empty for any other loop. */
  private static String onlyTestOf(ControlFlow flow, int head, int last) {
    List<AbstractInsnNode> tests =
        Stream.of(flow.instructions)
            .limit(last + 1)
            .skip(head)
            .filter(
                each -> each.getOpcode() != Opcodes.GOTO && !ControlFlow.targetsOf(each).isEmpty())
            .toList();
    int opcode = tests.size() == 1 ? tests.get(0).getOpcode() : -1;
    if (!List.of(Opcodes.IFEQ, Opcodes.IFNE, Opcodes.IFNULL, Opcodes.IFNONNULL).contains(opcode)) {
      return "";
    }
    AbstractInsnNode operand = tests.get(0).getPrevious();
    if (operand instanceof MethodInsnNode call) {
      return call.desc.startsWith("()") ? Site.TESTS_CALL : "";
    }
    return operand instanceof FieldInsnNode ? Site.TESTS_FIELD : "";
  }

  private static int lineAt(ControlFlow flow, int head) {
    int line = 0;
    for (int index = 0; index <= head || flow.instructions[index].getOpcode() < 0; index++) {
      if (flow.instructions[index] instanceof LineNumberNode number) {
        line = number.line;
      }
    }
    return line;
  }

  private static void retarget(AbstractInsnNode instruction, LabelNode from, LabelNode to) {
    if (instruction instanceof JumpInsnNode jump && jump.label.equals(from)) {
      jump.label = to;
    } else if (instruction instanceof TableSwitchInsnNode table) {
      Collections.replaceAll(table.labels, from, to);
      table.dflt = table.dflt.equals(from) ? to : table.dflt;
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      Collections.replaceAll(lookup.labels, from, to);
      lookup.dflt = lookup.dflt.equals(from) ? to : lookup.dflt;
    }
  }
}
