package org.heddle.testbed.explorer.runtime;

import java.io.IOException;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns Lincheck's numbers for places in the code into files and lines. */
final class Sites {
  private Sites() {}

  /** The source file's path from the root package, or empty if the place is not known. */
  static String file(int site) {
    if (site < 0) {
      return "";
    }
    String type = frame(site).getClassName().replace('.', '/');
    return type.substring(0, type.lastIndexOf('/') + 1) + frame(site).getFileName();
  }

  static int line(int site) {
    if (site < 0) {
      return 0;
    }
    StackTraceElement frame = frame(site);
    return frame.getLineNumber() > 0 ? frame.getLineNumber() : firstLineOfSynchronized(frame);
  }

  /** As {@code SimpleClassName.method}. */
  static String method(int site) {
    return frame(site).getClassName().replaceFirst(".*[./$]", "")
        + "."
        + frame(site).getMethodName();
  }

  static boolean isInConstructor(int site) {
    return site >= 0 && frame(site).getMethodName().equals("<init>");
  }

  static String describe(int site) {
    return site < 0 ? "its start" : frame(site).getFileName() + ":" + line(site);
  }

  /**
   * A synchronized method takes its monitor before its first line, so Lincheck gives that no line.
   */
  private static int firstLineOfSynchronized(StackTraceElement frame) {
    ClassNode type = new ClassNode();
    try {
      new ClassReader(frame.getClassName()).accept(type, ClassReader.SKIP_FRAMES);
    } catch (IOException | IllegalArgumentException unreadable) {
      return 0;
    }
    for (MethodNode method : type.methods) {
      if (method.name.equals(frame.getMethodName())
          && (method.access & Opcodes.ACC_SYNCHRONIZED) != 0) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof LineNumberNode first) {
            return first.line;
          }
        }
      }
    }
    return 0;
  }

  private static StackTraceElement frame(int site) {
    return LincheckInstrumentation.INSTANCE.getContext().stackTrace(site);
  }
}
