package org.heddle.testbed.explore;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a test expects of its JVM, and so must find in the child that explores it. */
final class InheritedOptions {
  private InheritedOptions() {}

  static List<String> jvmArguments() {
    return jvmArguments(ManagementFactory.getRuntimeMXBean().getInputArguments());
  }

  static List<String> jvmArguments(List<String> own) {
    List<String> inherited = new ArrayList<>();
    for (String argument : own) {
      if (argument.equals("--enable-preview")
          || argument.matches(
              "-D(?!jdk\\.module\\.|java\\.class\\.path|java\\.io\\.tmpdir|java\\.system\\.class\\.loader).*")
          || argument.matches("--add-modules=jdk\\.[\\w.]+")) {
        inherited.add(argument);
      } else if (argument.matches("--add-(opens|exports)=(java|jdk)\\.[^=]*=.*")) {
        inherited.add(argument.replaceFirst("[^=]*$", "ALL-UNNAMED"));
      } else if (argument.matches("-javaagent:[^=]*jacoco[^=]*=.*")
          && !argument.matches(".*output=(?!file).*")) {
        inherited.add(forChild(argument));
      }
    }
    return inherited;
  }

  /**
   * The last value of one of JaCoCo's options counts. Probes in the tools would double the time.
   */
  private static String forChild(String jacoco) {
    Matcher excludes = Pattern.compile("[=,]excludes=([^,]+)").matcher(jacoco);
    return jacoco
        + ",append=true,dumponexit=false,jmx=false,excludes="
        + (excludes.find() ? excludes.group(1) + ":" : "")
        + "org.heddle.testbed.*:net.bytebuddy.*:org.mockito.*";
  }

  /** A build tool sets some only once the JVM has started. */
  static Map<String, String> properties() {
    Map<String, String> properties = new TreeMap<>();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (!name.startsWith("jdk.module.")) {
        properties.put(name, System.getProperty(name, ""));
      }
    }
    return properties;
  }
}
