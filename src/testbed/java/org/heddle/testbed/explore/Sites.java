package org.heddle.testbed.explore;

import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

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
    return site < 0 ? 0 : frame(site).getLineNumber();
  }

  static boolean isInConstructor(int site) {
    return site >= 0 && frame(site).getMethodName().equals("<init>");
  }

  static String describe(int site) {
    return site < 0 ? "its start" : frame(site).getFileName() + ":" + line(site);
  }

  private static StackTraceElement frame(int site) {
    return LincheckInstrumentation.INSTANCE.getContext().stackTrace(site);
  }
}
