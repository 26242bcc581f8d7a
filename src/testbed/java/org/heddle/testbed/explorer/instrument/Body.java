package org.heddle.testbed.explorer.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The instructions of a method, and their exception handlers. */
record Body(InsnList code, List<TryCatchBlockNode> handlers) {
  Body(InstructionBuilder code) {
    this(code.list, new ArrayList<>());
  }

  /**
   * A copy, less the handlers that cover themselves. They exist for {@code monitorexit}, which the
   * copy will not have, and the JIT compiler refuses a method with a call inside one.
   *
   * @param labels is given the copy of each label
   */
  Body copy(Map<LabelNode, LabelNode> labels) {
    for (AbstractInsnNode instruction : code) {
      if (instruction instanceof LabelNode label) {
        labels.put(label, new LabelNode());
      }
    }
    Body copy = new Body(new InstructionBuilder());
    for (AbstractInsnNode instruction : code) {
      copy.code.add(instruction.clone(labels));
    }
    for (TryCatchBlockNode block : handlers) {
      int handler = code.indexOf(block.handler);
      boolean coversItself =
          block.type == null
              && code.indexOf(block.start) <= handler
              && handler < code.indexOf(block.end);
      LabelNode end = coversItself ? block.handler : block.end;
      if (hasInstructions(block.start, end)) {
        copy.handlers.add(
            new TryCatchBlockNode(
                labels.get(block.start), labels.get(end), labels.get(block.handler), block.type));
      }
    }
    return copy;
  }

  /**
   * Runs some code first, and other code however the body ends. That is made for each line.
   *
   * @param slot a local that the first sets and the other reads, with its type in a frame
   */
  void surround(
      int slot, Object type, InstructionBuilder enter, IntFunction<InstructionBuilder> exitAtLine) {
    int line = 0;
    for (AbstractInsnNode instruction : code.toArray()) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        code.insertBefore(instruction, exitAtLine.apply(line).list);
      }
    }
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    code.insert(enter.add(start).list);
    code.add(end);
    code.add(Frames.ofHandler());
    Frames.declare(code, slot, type);
    code.add(exitAtLine.apply(line).op(Opcodes.ATHROW).list);
    handlers.add(new TryCatchBlockNode(start, end, end, null));
  }

  int firstLine() {
    for (AbstractInsnNode instruction : code) {
      if (instruction instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  @SuppressWarnings("ReferenceEquality") // An instruction is a place in its list.
  private static boolean hasInstructions(AbstractInsnNode from, AbstractInsnNode to) {
    for (AbstractInsnNode next = from; next != null && next != to; next = next.getNext()) {
      if (next.getOpcode() >= 0) {
        return true;
      }
    }
    return false;
  }
}
