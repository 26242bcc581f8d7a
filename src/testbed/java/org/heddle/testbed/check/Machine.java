package org.heddle.testbed.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** The processor and JVM that checks run on. */
public final class Machine {
  private Machine() {}

  public static String architecture() {
    return System.getProperty("os.arch");
  }

  /** Whether the processor reorders nothing but a store and a later load. */
  public static boolean hasStrongMemory() {
    return Set.of("amd64", "x86_64", "x86", "i386", "s390x").contains(architecture());
  }

  /** The processor's model, where the system tells it, and its architecture. */
  public static String processor() {
    try {
      return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
          .filter(line -> line.startsWith("model name"))
          .findFirst()
          .map(line -> line.substring(line.indexOf(':') + 1).strip() + " (" + architecture() + ")")
          .orElse(architecture());
    } catch (IOException notLinux) {
      return architecture();
    }
  }

  /** Whether Linux backs memory with transparent huge pages, but only for a process that asks. */
  public static boolean hasHugePagesOnRequest() {
    try {
      return Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
          .contains("[madvise]");
    } catch (IOException notLinux) {
      return false;
    }
  }

  public static String jvm() {
    return System.getProperty("java.vm.name") + " " + Runtime.version();
  }
}
