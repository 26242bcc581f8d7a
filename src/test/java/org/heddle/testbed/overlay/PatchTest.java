package org.heddle.testbed.overlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testing.InEveryEncoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatchTest {
  private static final String FILE = "src/main/java/org/heddle/Some.java";
  private static final String NAMES = "--- a/" + FILE + "\n+++ b/" + FILE + "\n";
  private static final String GIT_DIFF =
      "diff --git a/"
          + FILE
          + " b/"
          + FILE
          + "\nindex 1234567..89abcde 100644\n"
          + NAMES
          + "@@ -2,3 +2,3 @@ class Some {\n two\n-three\n+dr\u00e9i\n \n";
  private static final String OLD = "one\ntwo\nthree\n\nfive\n";
  private static final String NEW = "one\ntwo\ndr\u00e9i\n\nfive\n";

  @Test
  void appliesWhatGitWrites() {
    assertEquals(NEW, apply(GIT_DIFF, OLD));
  }

  @Test
  void appliesWhereTheLinesHaveMoved() {
    assertEquals("a\nb\n" + NEW, apply(GIT_DIFF, "a\nb\n" + OLD));
  }

  @Test
  void prefersTheNearestOfSeveralPlaces() {
    assertEquals("x\ny\ny\nz\n", apply(NAMES + "@@ -4 +4 @@\n-x\n+z\n", "x\ny\ny\nx\n"));
  }

  @Test
  void appliesSeveralHunksWithoutContext() {
    String patch = NAMES + "@@ -0,0 +1 @@\n+zero\n@@ -2,0 +4 @@\n+half\n@@ -5 +6,0 @@\n-five\n";
    assertEquals("zero\none\ntwo\nhalf\nthree\n\n", apply(patch, OLD));
  }

  @Test
  void takesColourStrippedSpacesAndAMailSignature() {
    String patch = GIT_DIFF.replace("-three", "\u001b[31m-three\u001b[m").replace("\n \n", "\n\n");
    assertEquals(NEW, apply("Subject: x\n\n- a list\n---\n" + patch + "-- \n2.39.5\n", OLD));
  }

  @Test
  void takesMailWithSeveralCommits() {
    String from =
        "From 0123456789abcdef0123456789abcdef01234567 Mon Sep 17 00:00:00 2001\nSubject: x\n\n- a list\n+ more\n@@ me\n---\n";
    String second = NAMES + "@@ -3 +3 @@\n-dr\u00e9i\n+3\n";
    assertEquals(
        OLD.replace("three", "3"),
        apply(from + GIT_DIFF + "-- \n2.39.5\n\n" + from + second + "-- \n2.39.5\n", OLD));
  }

  @ParameterizedTest
  @CsvSource({
    "src/main/java/org/heddle/Some.java.orig, src/main/java/org/heddle/Some.java",
    "src/main/java/org/heddle/Some.java~, src/main/java/org/heddle/Some.java",
    "/tmp/Some.java, ./src/main/java/org/heddle/Some.java",
    "a/org/heddle/Some.java, b/org/heddle/Some.java",
    "a/main/java/org/heddle/Some.java, b/main/java/org/heddle/Some.java"
  })
  void findsTheFileWhereverTheDiffWasMade(String oldPath, String newPath) {
    assertEquals(
        NEW,
        apply(
            GIT_DIFF.replace(
                NAMES, "--- " + oldPath + "\t2025-01-01 10:00:00\n+++ " + newPath + "\n"),
            OLD));
  }

  @Test
  void findsAFileOfTheLibraryByTheEndOfItsPath() {
    String patch =
        "--- a/atomic/AtomicLong.java\n+++ b/atomic/AtomicLong.java\n@@ -0,0 +1 @@\n+// first\n";
    assertEquals(
        Set.of("src/main/java/org/heddle/atomic/AtomicLong.java"),
        Sources.UNPATCHED.apply(Patch.parse("p", patch)).changed().keySet());
    assertRejected(
        "changes no Java file", GIT_DIFF.replace(FILE, "test/java/org/heddle/Some.java"), OLD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1970-01-01 00:00:00.000000000 +0000",
        "1969-12-31 19:00:00.000000000 -0500",
        "Thu Jan  1 01:00:00 1970"
      })
  void aFileThatDiffDatesAtTheEpochIsNew(String date) {
    String patch =
        "--- old/"
            + FILE
            + "\t"
            + date
            + "\n+++ new/"
            + FILE
            + "\t2025-01-01 10:00:00\n@@ -0,0 +1 @@\n+new\n";
    assertEquals(Map.of(FILE, "new\n"), Sources.UNPATCHED.apply(Patch.parse("p", patch)).changed());
  }

  @Test
  void aRemovedLineMayLookLikeAFileName() {
    assertEquals(
        "++ b\n",
        apply(NAMES + "@@ -1 +1 @@\n--- a\n+++ b\n\\ No newline at end of file\n", "-- a\n"));
  }

  @Test
  void addsAFileAndLeavesThoseOutsideTheLibrary() {
    String readme = "--- a/README.md\n+++ b/README.md\n@@ -1 +1 @@\n-a\n+b\n";
    Patch patch =
        Patch.parse("p", readme + "--- /dev/null\n+++ b/" + FILE + "\n@@ -0,0 +1 @@\n+new\n");
    assertEquals(Map.of(FILE, "new\n"), Sources.UNPATCHED.apply(patch).changed());
    assertEquals(List.of("README.md"), patch.ignoredFiles());
  }

  @InEveryEncoding
  void readsWhatWindowsSaves(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String text = (marked ? "\uFEFF" : "") + GIT_DIFF.replace("\n", "\r\n");
    Path file =
        Files.write(folder.resolve("my change.patch"), text.getBytes(Charset.forName(charset)));
    assertEquals(NEW, apply(TextFiles.read(file), OLD));
  }

  @Test
  void aStalePatchNamesBothLines() {
    assertRejected(
        "p, line 5: does not apply to "
            + FILE
            + ": line 3 is \"tres\", but the patch expects \"three\"",
        GIT_DIFF,
        OLD.replace("three", "tres"));
  }

  @Test
  void saysWhenTheChangeIsThereAlready() {
    assertRejected("has this change already", GIT_DIFF, NEW);
  }

  @Test
  void rejectsWhatItWouldOtherwiseMisread() {
    assertRejected("holds no unified diff", "", OLD);
    assertRejected("line 3: no hunk follows", GIT_DIFF.substring(0, GIT_DIFF.indexOf("@@")), OLD);
    assertRejected("line 5: the hunk's lines do not fit", GIT_DIFF.replace("-2,3", "-2,4"), OLD);
    assertRejected("line 10: this change is outside any hunk", GIT_DIFF + "+forgotten\n", OLD);
    assertRejected("line 5: malformed @@ line", GIT_DIFF.replace("-2,3", "-x"), OLD);
    assertRejected("changes no Java file", GIT_DIFF.replace(FILE, "pom.xml"), OLD);
    assertRejected("has no file", GIT_DIFF.replace("Some.", "Other."), OLD);
  }

  private static String apply(String patch, String file) {
    return new Sources(Map.of(FILE, file)).apply(Patch.parse("p", patch)).read(FILE).orElseThrow();
  }

  private static void assertRejected(String complaint, String patch, String file) {
    String message = assertThrows(BadInputException.class, () -> apply(patch, file)).getMessage();
    assertTrue(message.contains(complaint), message);
  }
}
