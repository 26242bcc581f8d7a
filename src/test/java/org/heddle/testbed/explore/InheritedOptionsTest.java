package org.heddle.testbed.explore;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class InheritedOptionsTest {
  @Test
  void theChildGetsPropertiesAndOpenedPackagesButNoDebuggerHeapOrModules() {
    assertEquals(
        List.of("-Dmode=test", "--add-opens=java.base/java.util=ALL-UNNAMED"),
        InheritedOptions.jvmArguments(
            List.of(
                "-Xmx64m",
                "-Dmode=test",
                "-Djdk.module.main=app",
                "-agentlib:jdwp=transport=dt_socket,address=5005",
                "-javaagent:idea_rt.jar=1234",
                "-javaagent:jacocoagent.jar=output=tcpserver",
                "--add-opens=app/app=ALL-UNNAMED",
                "--add-opens=java.base/java.util=app")));
  }
}
