package org.heddle.testbed.explorer.instrument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Which instruction of a body may follow which, by their indices. The body must not change. */
final class ControlFlow {
  /** The result of {@link #nextLoad} for a variable that is not live. */
  static final int DEAD = -1;

  final AbstractInsnNode[] instructions;
  private final Body body;

  ControlFlow(Body body) {
    this.body = body;
    instructions = body.code().toArray();
  }

  int indexOf(LabelNode label) {
    return body.code().indexOf(label);
  }

  /** Where the instruction may jump to. */
  static List<LabelNode> targetsOf(AbstractInsnNode instruction) {
    if (instruction instanceof JumpInsnNode jump) {
      return List.of(jump.label);
    } else if (instruction instanceof TableSwitchInsnNode table) {
      return plus(table.labels, table.dflt);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return plus(lookup.labels, lookup.dflt);
    }
    return List.of();
  }

  /** The variable that the instruction writes, or -1. */
  static int storedBy(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof IincInsnNode increment) {
      return increment.var;
    }
    boolean stores = opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE;
    return stores ? ((VarInsnNode) instruction).var : -1;
  }

  /** The variable that the instruction reads, or -1. */
  static int loadedBy(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof IincInsnNode increment) {
      return increment.var;
    }
    boolean loads = opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD;
    return loads ? ((VarInsnNode) instruction).var : -1;
  }

  List<Integer> successorsOf(int index) {
    List<Integer> next = new ArrayList<>();
    AbstractInsnNode instruction = instructions[index];
    for (LabelNode target : targetsOf(instruction)) {
      next.add(indexOf(target));
    }
    int opcode = instruction.getOpcode();
    boolean endsHere =
        opcode == Opcodes.GOTO
            || opcode == Opcodes.ATHROW
            || (opcode >= Opcodes.RET && opcode <= Opcodes.RETURN);
    if (!endsHere && index + 1 < instructions.length) {
      next.add(index + 1);
    }
    for (TryCatchBlockNode block : body.handlers()) {
      if (opcode >= 0 && indexOf(block.start) <= index && index < indexOf(block.end)) {
        next.add(indexOf(block.handler));
      }
    }
    return next;
  }

  /** The opcode with which the variable's value at an instruction may be read, or {@link #DEAD}. */
  int nextLoad(int variable, int from) {
    BitSet visited = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      int index = open.pop();
      AbstractInsnNode instruction = instructions[index];
      if (loadedBy(instruction) == variable) {
        return instruction instanceof IincInsnNode ? Opcodes.ILOAD : instruction.getOpcode();
      }
      if (!visited.get(index) && storedBy(instruction) != variable) {
        visited.set(index);
        open.addAll(successorsOf(index));
      }
    }
    return DEAD;
  }

  private static List<LabelNode> plus(List<LabelNode> labels, LabelNode last) {
    List<LabelNode> all = new ArrayList<>(labels);
    all.add(last);
    return all;
  }
}
