package org.heddle.testbed.explorer.instrument;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A builder for the short sequences of instructions that hooks are made of. */
final class InstructionBuilder {
  static final String HOOKS = "org/heddle/testbed/explorer/hook/Hooks";

  /** The generated class with a static method for each of the {@code Interceptor}'s. */
  static final String TRAMPOLINES = "org/heddle/testbed/explorer/hook/Trampolines";

  final InsnList list = new InsnList();

  InstructionBuilder add(AbstractInsnNode instruction) {
    list.add(instruction);
    return this;
  }

  InstructionBuilder op(int... opcodes) {
    for (int opcode : opcodes) {
      list.add(new InsnNode(opcode));
    }
    return this;
  }

  InstructionBuilder local(int opcode, int slot) {
    return add(new VarInsnNode(opcode, slot));
  }

  InstructionBuilder push(int value) {
    return add(
        value == (short) value ? new IntInsnNode(Opcodes.SIPUSH, value) : new LdcInsnNode(value));
  }

  /** Takes values of these types off the stack, into the locals from a slot on. */
  InstructionBuilder store(Type[] types, int firstSlot) {
    int slot = firstSlot;
    for (Type type : types) {
      slot += type.getSize();
    }
    for (int i = types.length - 1; i >= 0; i--) {
      slot -= types[i].getSize();
      local(types[i].getOpcode(Opcodes.ISTORE), slot);
    }
    return this;
  }

  InstructionBuilder load(Type[] types, int firstSlot) {
    int slot = firstSlot;
    for (Type type : types) {
      local(type.getOpcode(Opcodes.ILOAD), slot);
      slot += type.getSize();
    }
    return this;
  }

  /** Turns the primitive on the stack into its bits, as a long. */
  InstructionBuilder toBits(char type) {
    return switch (type) {
      case 'J' -> this;
      case 'D' -> call("java/lang/Double", "doubleToRawLongBits(D)J");
      case 'F' -> call("java/lang/Float", "floatToRawIntBits(F)I").op(Opcodes.I2L);
      default -> op(Opcodes.I2L);
    };
  }

  InstructionBuilder fromBits(char type) {
    return switch (type) {
      case 'J' -> this;
      case 'D' -> call("java/lang/Double", "longBitsToDouble(J)D");
      case 'F' -> op(Opcodes.L2I).call("java/lang/Float", "intBitsToFloat(I)F");
      default -> op(Opcodes.L2I);
    };
  }

  /** Calls the interceptor's method with this name and descriptor. */
  InstructionBuilder intercept(String method) {
    return call(TRAMPOLINES, method);
  }

  InstructionBuilder call(String owner, String method) {
    int split = method.indexOf('(');
    return add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, owner, method.substring(0, split), method.substring(split)));
  }
}
