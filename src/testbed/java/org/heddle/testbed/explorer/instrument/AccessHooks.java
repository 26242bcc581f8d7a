package org.heddle.testbed.explorer.instrument;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import org.heddle.testbed.explorer.event.Site;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Puts hooks at the instructions that touch fields, arrays and monitors. */
final class AccessHooks {
  static final String LOCK = "lock(Ljava/lang/Object;I)V";
  static final String UNLOCK = "unlock(Ljava/lang/Object;I)V";
  static final String ELEMENT = "element(Ljava/lang/Object;II)V";
  static final String ALLOCATED = "allocated(Ljava/lang/Object;)V";
  static final String ALLOCATED_ARRAYS = "allocatedArrays(Ljava/lang/Object;)V";
  private static final String FIELD = "field(Ljava/lang/Object;I)V";

  /** The types that the array instructions work on, in the order of their opcodes. */
  private static final String ELEMENT_TYPES = "IJFDLBCS";

  private final MethodContext context;
  private final InsnList code;

  /** In a constructor, how many objects have yet to be initialized, counting {@code this}. */
  private int uninitialized;

  AccessHooks(MethodContext context, InsnList code) {
    this.context = context;
    this.code = code;
    uninitialized = context.method.name.equals("<init>") ? 1 : 0;
  }

  /** Must be shown every instruction, in order. */
  void visit(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      field(field);
    } else if (opcode >= IALOAD && opcode <= SALOAD) {
      code.insertBefore(instruction, element(context.hook(), Site.Kind.READ).list);
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      Type[] value = {
        opcode == AASTORE
            ? Type.getType(Object.class)
            : Type.getType(ELEMENT_TYPES.substring(opcode - IASTORE, opcode - IASTORE + 1))
      };
      InstructionBuilder hook =
          element(context.hook().store(value, context.scratch), Site.Kind.WRITE);
      code.insertBefore(instruction, hook.load(value, context.scratch).list);
    } else if (opcode == NEWARRAY || opcode == ANEWARRAY || opcode == MULTIANEWARRAY) {
      String hook = opcode == MULTIANEWARRAY ? ALLOCATED_ARRAYS : ALLOCATED;
      code.insert(instruction, context.hook().op(DUP).intercept(hook).list);
    } else if (opcode == MONITORENTER || opcode == MONITOREXIT) {
      String hook = opcode == MONITORENTER ? LOCK : UNLOCK;
      code.insert(instruction, context.hook().push(context.site()).intercept(hook).list);
      code.remove(instruction);
    } else if (opcode == RETURN && freezesFields()) {
      code.insertBefore(
          instruction,
          context.hook().local(ALOAD, 0).intercept("constructed(Ljava/lang/Object;)V").list);
    } else if (uninitialized > 0 && opcode == NEW) {
      uninitialized++;
    } else if (uninitialized > 0
        && instruction instanceof MethodInsnNode call
        && call.name.equals("<init>")) {
      uninitialized--;
    }
  }

  private boolean freezesFields() {
    return context.method.name.equals("<init>")
        && context.type.hasFinalReference
        && !Visibility.isImmutable(context.type.node.name);
  }

  private InstructionBuilder element(InstructionBuilder hook, Site.Kind kind) {
    return hook.op(DUP2).push(context.site(kind, "", "", "")).intercept(ELEMENT);
  }

  private void field(FieldInsnNode field) {
    int opcode = field.getOpcode();
    if (Visibility.isImmutable(field.owner)) {
      if (opcode == GETFIELD && field.desc.equals("[B")) {
        code.insert(field, context.hook().op(DUP).intercept("immutable(Ljava/lang/Object;)V").list);
      }
      return;
    }
    // Before the superclass's constructor has run, no other thread can have the object.
    boolean isEarly =
        opcode == PUTFIELD && uninitialized > 0 && field.owner.equals(context.type.node.name);
    if (isEarly || context.type.isConstant(field.owner, field.name)) {
      return;
    }
    Type[] value = {Type.getType(field.desc)};
    InstructionBuilder hook = context.hook();
    if (opcode == GETSTATIC || opcode == PUTSTATIC) {
      // The first read has the class initialized, so that the hook sees the field's real value.
      hook.add(new FieldInsnNode(GETSTATIC, field.owner, field.name, field.desc))
          .op(value[0].getSize() == 2 ? POP2 : POP)
          .add(new LdcInsnNode(Type.getObjectType(field.owner)));
    } else if (opcode == PUTFIELD) {
      hook.store(value, context.scratch).op(DUP);
    } else {
      hook.op(DUP);
    }
    Site.Kind kind = opcode == GETFIELD || opcode == GETSTATIC ? Site.Kind.READ : Site.Kind.WRITE;
    String descriptor = opcode == GETSTATIC || opcode == PUTSTATIC ? "static" : "";
    hook.push(context.site(kind, field.owner, field.name, descriptor)).intercept(FIELD);
    code.insertBefore(field, (opcode == PUTFIELD ? hook.load(value, context.scratch) : hook).list);
  }
}
