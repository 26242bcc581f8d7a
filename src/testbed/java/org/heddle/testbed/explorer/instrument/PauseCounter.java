package org.heddle.testbed.explorer.instrument;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Recognizes a variable that decides only how a waiting thread pauses, as in {@code if (++spins >
 * 100) Thread.yield(); else Thread.onSpinWait();}. Nothing can depend on it, so it is no part of
 * the loop's state, and the spin is seen to be endless.
 */
final class PauseCounter {
  /** The stack effect of an instruction that may not be part of a pause. */
  private static final int FOREIGN = Integer.MIN_VALUE;

  private PauseCounter() {}

  /** Whether the variable is one, in the loop whose instructions have these indices. */
  static boolean is(ControlFlow flow, int variable, int first, int last) {
    for (int index = first; index <= last; index++) {
      if (ControlFlow.loadedBy(flow.instructions[index]) == variable) {
        index = endOfPause(flow, variable, index, last);
        if (index < 0) {
          return false;
        }
      }
    }
    for (int index = first; index <= last; index++) {
      for (int next : flow.successorsOf(index)) {
        if ((next < first || next > last) && flow.nextLoad(variable, next) != ControlFlow.DEAD) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The end of the shortest stretch from an instruction that leaves nothing on the stack, touches
   * only the variable, and has one way out. Returns -1 if there is none.
   */
  private static int endOfPause(ControlFlow flow, int variable, int start, int last) {
    Set<Integer> exits = new HashSet<>();
    int depth = 0;
    for (int index = start; index <= last; index++) {
      AbstractInsnNode instruction = flow.instructions[index];
      int effect = stackEffect(instruction, variable);
      if (effect == FOREIGN || depth + effect < 0) {
        return -1;
      }
      depth += effect;
      exits.remove(index);
      if (instruction instanceof JumpInsnNode jump) {
        if (depth > 0 || (flow.indexOf(jump.label) >= start && flow.indexOf(jump.label) < index)) {
          return -1;
        }
        exits.add(flow.indexOf(jump.label));
      }
      if (instruction.getOpcode() != Opcodes.GOTO) {
        exits.add(index + 1);
      }
      if (depth == 0 && exits.size() == 1) {
        return index;
      }
    }
    return -1;
  }

  /** In values, whatever their width. */
  private static int stackEffect(AbstractInsnNode instruction, int variable) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      String standIn = MethodSubstitutions.atCall(call.owner, call.name, call.desc);
      return MethodSubstitutions.HINT.equals(standIn) ? 0 : FOREIGN;
    }
    if (instruction instanceof LdcInsnNode constant) {
      return constant.cst instanceof Number ? 1 : FOREIGN;
    }
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.SIPUSH) {
      return 1;
    }
    if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ICMPLE) {
      return opcode <= Opcodes.IFLE ? -1 : -2;
    }
    if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      return -1;
    }
    return switch (opcode) {
      case -1, Opcodes.GOTO, Opcodes.I2L, Opcodes.L2I -> 0;
      case Opcodes.IINC -> ControlFlow.loadedBy(instruction) == variable ? 0 : FOREIGN;
      case Opcodes.ILOAD, Opcodes.LLOAD -> 1;
      case Opcodes.ISTORE, Opcodes.LSTORE ->
          ControlFlow.storedBy(instruction) == variable ? -1 : FOREIGN;
      case Opcodes.DUP -> 1;
      case Opcodes.DUP2 -> isLong(instruction.getPrevious()) ? 1 : FOREIGN;
      case Opcodes.IADD, Opcodes.LADD, Opcodes.ISUB, Opcodes.LSUB, Opcodes.IMUL, Opcodes.LCMP -> -1;
      case Opcodes.IREM -> isNonZeroConstant(instruction.getPrevious()) ? -1 : FOREIGN;
      default -> FOREIGN;
    };
  }

  private static boolean isLong(AbstractInsnNode producer) {
    return producer.getOpcode() == Opcodes.LLOAD || producer.getOpcode() == Opcodes.LADD;
  }

  private static boolean isNonZeroConstant(AbstractInsnNode producer) {
    return producer.getOpcode() > Opcodes.ICONST_0 && producer.getOpcode() <= Opcodes.SIPUSH;
  }
}
