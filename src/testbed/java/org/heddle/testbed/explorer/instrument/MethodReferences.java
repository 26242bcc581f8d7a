package org.heddle.testbed.explorer.instrument;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The JVM never lets the class of a lambda be transformed. So a reference to a method that is
 * intercepted where it is called, such as {@code System::nanoTime}, is made to go through a new
 * method of the class that has the reference.
 */
final class MethodReferences {
  private static final int IMPLEMENTATION = 1;

  private MethodReferences() {}

  static void reroute(ClassContext type) {
    for (MethodNode method : List.copyOf(type.node.methods)) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode lambda
            && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
            && lambda.bsmArgs[IMPLEMENTATION] instanceof Handle target
            && opcodeOf(target) > 0
            && CallHooks.intercepts(type, target.getOwner(), target.getName(), target.getDesc())) {
          lambda.bsmArgs[IMPLEMENTATION] = addBridge(type, lambda, target);
        }
      }
    }
  }

  private static Handle addBridge(ClassContext type, InvokeDynamicInsnNode lambda, Handle target) {
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      Type[] captured = Type.getArgumentTypes(lambda.desc);
      parameters.add(0, captured.length > 0 ? captured[0] : Type.getObjectType(target.getOwner()));
    }
    Type[] arguments = parameters.toArray(new Type[0]);
    Type result = Type.getReturnType(target.getDesc());
    MethodNode bridge =
        new MethodNode(
            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC,
            "reference$" + target.getName() + "$" + type.node.methods.size(),
            Type.getMethodDescriptor(result, arguments),
            null,
            null);
    MethodInsnNode call =
        new MethodInsnNode(
            opcodeOf(target),
            target.getOwner(),
            target.getName(),
            target.getDesc(),
            target.isInterface());
    bridge.instructions =
        new InstructionBuilder()
            .load(arguments, 0)
            .add(call)
            .op(result.getOpcode(Opcodes.IRETURN))
            .list;
    bridge.maxLocals = 2 * arguments.length;
    bridge.maxStack = bridge.maxLocals + 2;
    type.node.methods.add(bridge);
    boolean inInterface = (type.node.access & Opcodes.ACC_INTERFACE) != 0;
    return new Handle(
        Opcodes.H_INVOKESTATIC, type.node.name, bridge.name, bridge.desc, inInterface);
  }

  private static int opcodeOf(Handle target) {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      default -> 0;
    };
  }
}
