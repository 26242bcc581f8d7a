package org.heddle.testbed.overlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heddle.testbed.check.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A race's patch must reach every class whose code it changes, and should compile no other. */
class OverlayTest {
  private static final String FILE = "src/main/java/org/heddle/locks/SpinLock.java";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          return spins + 1;      | return spins + 2;                                    | false
          abstract void exit();  | abstract void exit(); void helper() {}               | false
          DEFAULT_SPINS = 64     | DEFAULT_SPINS = 1                                    | true
          abstract void exit();  | abstract void exit(); void pauseInLine(long wide) {} | true
          """)
  void aSubclassIsCompiledAgainOnlyIfItsCodeMayChange(String old, String changed, boolean again) {
    patch(old, changed);

    assertTrue(Files.exists(folder.resolve("org/heddle/locks/SpinLock.class")));
    assertEquals(again, Files.exists(folder.resolve("org/heddle/locks/TicketLock.class")));
  }

  @Test
  void aChangeThatBreaksOnlyAnotherFileDoesNotCompile() {
    BadInputException refusal =
        assertThrows(
            BadInputException.class,
            () -> patch("abstract void exit();", "abstract void exit(); abstract void more();"));

    assertTrue(refusal.getMessage().contains("more()"), refusal.getMessage());
  }

  private void patch(String old, String changed) {
    String source = CarriedFiles.read(FILE).orElseThrow();
    List<String> before = source.lines().toList();
    List<String> after = source.replace(old, changed).lines().toList();
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            "a/" + FILE, "b/" + FILE, before, DiffUtils.diff(before, after), 1);
    Overlay.NONE.plus(
        Patch.parse("a change", String.join("\n", diff) + "\n"), Overlay.Scope.NEIGHBOURS, folder);
  }
}
