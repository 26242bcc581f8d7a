package org.heddle.testbed.explorer.instrument;

import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Keeps JaCoCo's probes apart from the code under test. A probe is a write to a shared array, which
 * would conflict with every other. And only a probe that is hit during a race should count, so that
 * coverage recorded here is that of the model checker alone, without set-up and final checks.
 */
final class CoverageProbes {
  static final String PREFIX = "$jacoco";

  private CoverageProbes() {}

  static boolean isPartOfProbe(MethodInsnNode call) {
    return call.owner.equals(InstructionBuilder.HOOKS) || call.name.startsWith(PREFIX);
  }

  /** JaCoCo begins a method by putting its array into a local, and a probe is four instructions. */
  static void divert(InsnList code) {
    AbstractInsnNode first = code.getFirst();
    while (first.getOpcode() < 0) {
      first = first.getNext();
    }
    boolean fetches =
        (first instanceof MethodInsnNode call && call.name.startsWith(PREFIX))
            || (first instanceof LdcInsnNode ldc
                && ldc.cst instanceof ConstantDynamic constant
                && constant.getName().startsWith(PREFIX));
    if (!fetches) {
      return;
    }
    AbstractInsnNode store = first;
    while (store.getOpcode() != Opcodes.ASTORE) {
      store = store.getNext();
    }
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction.getOpcode() == Opcodes.BASTORE
          && instruction.getPrevious().getPrevious().getPrevious() instanceof VarInsnNode array
          && array.var == ((VarInsnNode) store).var) {
        code.set(
            instruction,
            new MethodInsnNode(Opcodes.INVOKESTATIC, InstructionBuilder.HOOKS, "probe", "([ZIZ)V"));
      }
    }
  }
}
