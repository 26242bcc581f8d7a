package org.heddle.testbed.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heddle.testbed.check.BadInputException;

/**
 * A unified diff, such as {@code git diff} writes. Text before and between its files is ignored. A
 * hunk applies wherever its old lines now stand, so a patch outlives edits elsewhere in the file.
 */
public final class Patch {
  private static final Pattern HUNK_HEADER =
      Pattern.compile("@@ -\\d{1,9}(?:,(\\d{1,9}))? \\+\\d{1,9}(?:,(\\d{1,9}))? @@.*");
  private static final String NO_FILE = "/dev/null";
  private static final String ROOT_PACKAGE = "org/heddle/";

  /** How git format-patch and git log begin a commit. */
  private static final Pattern NEXT_COMMIT =
      Pattern.compile("(From|commit) \\p{XDigit}{7,64}( .*)?");

  /** What diff -N dates a file that is not there, in any time zone. */
  private static final Pattern EPOCH =
      Pattern.compile(".*\\t(1970-01-01|1969-12-31|\\w+ (Jan +1|Dec 31) [\\d:]+ 19(70|69)).*");

  /** What an editor or patch adds to the name of a file's old version. */
  private static final Pattern BACKUP = Pattern.compile("(?<=\\.java)(\\.\\w+|~)$");

  /** A path into another source set than the library's. */
  private static final Pattern OTHER_SOURCES =
      Pattern.compile(
          "(^|/)(test|testbed|claims|lincheck|stress|bench)/java/|org/heddle/(testbed|lesson|stress)/");

  /** The hunks for one file. Either path may be {@code /dev/null}. */
  private record FileChange(int patchLine, String oldPath, String newPath, List<Hunk> hunks) {}

  private final String name;
  private final List<FileChange> changes = new ArrayList<>();

  /** Whether a commit has begun, and its diff has not. */
  private boolean isInMessage;

  private Patch(String name) {
    this.name = name;
  }

  /**
   * Reads a patch.
   *
   * @param name what to call the patch in errors
   * @throws BadInputException if it is malformed, or changes no source of the library
   */
  public static Patch parse(String name, String text) {
    Patch patch = new Patch(name);
    // git colours its output with escape codes when it is told to always.
    List<String> lines = text.replaceAll("\u001b\\[[0-9;]*m", "").lines().toList();
    int next = 0;
    while (next < lines.size()) {
      next = patch.parseFrom(lines, next);
    }
    if (patch.changes.isEmpty()) {
      throw new BadInputException(name + " holds no unified diff. Make one with: git diff > FILE");
    }
    for (FileChange change : patch.changes) {
      if (change.hunks().isEmpty()) {
        throw patch.error(change.patchLine(), "no hunk follows this file's name");
      }
    }
    if (patch.changes.stream().noneMatch(Patch::isToLibrary)) {
      throw new BadInputException(
          name
              + " changes no Java file under "
              + CarriedFiles.LIBRARY
              + ", only "
              + String.join(", ", patch.ignoredFiles()));
    }
    return patch;
  }

  /** What the patch is called in errors. */
  public String name() {
    return name;
  }

  /** The files that the patch changes outside the library. Those changes are not applied. */
  public List<String> ignoredFiles() {
    return changes.stream()
        .filter(change -> !isToLibrary(change))
        .map(change -> change.newPath().equals(NO_FILE) ? change.oldPath() : change.newPath())
        .toList();
  }

  /** The sources with this patch applied. */
  Sources applyTo(Sources sources) {
    Sources patched = sources;
    for (FileChange change : changes) {
      if (!isToLibrary(change)) {
        continue;
      }
      Optional<String> old =
          change.oldPath().equals(NO_FILE) ? Optional.of("") : patched.read(change.oldPath());
      if (old.isEmpty()) {
        throw error(change.patchLine(), "the library has no file " + change.oldPath());
      }
      String text = apply(change, new ArrayList<>(old.get().lines().toList()));
      if (!change.oldPath().equals(NO_FILE)) {
        patched = patched.with(change.oldPath(), "");
      }
      if (!change.newPath().equals(NO_FILE)) {
        patched = patched.with(change.newPath(), text);
      }
    }
    return patched;
  }

  private String apply(FileChange change, List<String> file) {
    int shift = 0;
    for (Hunk hunk : change.hunks()) {
      int expected = hunk.position() + shift;
      OptionalInt found = hunk.findIn(file, expected);
      if (found.isEmpty()) {
        boolean isApplied =
            !hunk.newLines().isEmpty() && hunk.reversed().findIn(file, expected).isPresent();
        String why =
            isApplied
                ? "the file has this change already. Check it without --patch, or undo the edit first"
                : hunk.mismatch(file, expected);
        throw error(hunk.patchLine(), "does not apply to " + change.oldPath() + ": " + why);
      }
      List<String> replaced =
          file.subList(found.getAsInt(), found.getAsInt() + hunk.oldLines().size());
      replaced.clear();
      replaced.addAll(hunk.newLines());
      shift = found.getAsInt() - hunk.position() + hunk.newLines().size() - hunk.oldLines().size();
    }
    return String.join("\n", file) + "\n";
  }

  /** Reads what starts at the given line, and returns the index of the line after it. */
  private int parseFrom(List<String> lines, int at) {
    String line = lines.get(at);
    if (line.startsWith("--- ") && at + 1 < lines.size() && lines.get(at + 1).startsWith("+++ ")) {
      changes.add(
          changeOf(
              at + 1, line, lines.get(at + 1), at + 2 < lines.size() ? lines.get(at + 2) : ""));
      isInMessage = false;
      return at + 2;
    }
    if (line.startsWith("@@") && !isInMessage) {
      return parseHunk(lines, at);
    }
    isInMessage |= NEXT_COMMIT.matcher(line).matches();
    // "-- " begins the signature that git format-patch appends.
    if (!isInMessage
        && !changes.isEmpty()
        && line.matches("[-+].*")
        && !line.matches("--? ?|---.*")) {
      throw error(at + 1, "this change is outside any hunk. Do the counts in the @@ line fit?");
    }
    return at + 1;
  }

  private int parseHunk(List<String> lines, int header) {
    Matcher counts = HUNK_HEADER.matcher(lines.get(header));
    if (!counts.matches() || changes.isEmpty()) {
      throw error(
          header + 1,
          changes.isEmpty() ? "a hunk comes before any file's name" : "malformed @@ line");
    }
    int oldLeft = counts.group(1) == null ? 1 : Integer.parseInt(counts.group(1));
    int newLeft = counts.group(2) == null ? 1 : Integer.parseInt(counts.group(2));
    List<String> hunk = new ArrayList<>(List.of(lines.get(header)));
    int at = header + 1;
    for (; (oldLeft > 0 || newLeft > 0) && at < lines.size(); at++) {
      String line = lines.get(at).isEmpty() ? " " : lines.get(at); // Editors strip the lone space.
      char mark = line.charAt(0);
      if (" +-".indexOf(mark) >= 0) {
        oldLeft -= mark == '+' ? 0 : 1;
        newLeft -= mark == '-' ? 0 : 1;
        hunk.add(line);
      } else if (mark != '\\') {
        break;
      }
    }
    if (oldLeft != 0 || newLeft != 0 || hunk.size() == 1) {
      throw error(header + 1, "the hunk's lines do not fit the counts in its @@ line");
    }
    changes.get(changes.size() - 1).hunks().add(Hunk.parse(header + 1, hunk));
    return at;
  }

  /**
   * @param first the line that follows the two names
   */
  private static FileChange changeOf(int patchLine, String oldLine, String newLine, String first) {
    String oldPath = pathIn(oldLine);
    String newPath = pathIn(newLine);
    // Without git, the two files may stand anywhere, and only one of them in the library.
    boolean sameName =
        oldPath
            .substring(oldPath.lastIndexOf('/') + 1)
            .equals(newPath.substring(newPath.lastIndexOf('/') + 1));
    if (sameName
        && oldPath.startsWith(CarriedFiles.LIBRARY) != newPath.startsWith(CarriedFiles.LIBRARY)) {
      oldPath = newPath = oldPath.startsWith(CarriedFiles.LIBRARY) ? oldPath : newPath;
    }
    boolean isNew = EPOCH.matcher(oldLine).matches() && first.startsWith("@@ -0,0 ");
    boolean isGone = EPOCH.matcher(newLine).matches() && first.contains(" +0,0 ");
    return new FileChange(
        patchLine, isNew ? NO_FILE : oldPath, isGone ? NO_FILE : newPath, new ArrayList<>());
  }

  /**
   * The path in a {@code ---} or {@code +++} line. One in the library is made the checkout's, from
   * wherever the diff was run.
   */
  private static String pathIn(String line) {

    String given =
        line.substring(4).split("\t", -1)[0].strip().replace("\"", "").replace('\\', '/');
    String path = BACKUP.matcher(given).replaceFirst("");
    int library = path.indexOf(CarriedFiles.LIBRARY + ROOT_PACKAGE);
    if (library >= 0) {
      return path.substring(library);
    }
    String bare = path.replaceFirst("^([ab]|\\.)/", "");
    if (!bare.endsWith(".java") || OTHER_SOURCES.matcher(bare).find()) {
      return bare;
    }
    List<String> fitting =
        CarriedFiles.list(CarriedFiles.LIBRARY, ".java").stream()
            .filter(file -> file.endsWith("/" + bare))
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    return bare.contains(ROOT_PACKAGE)
        ? CarriedFiles.LIBRARY + bare.substring(bare.lastIndexOf(ROOT_PACKAGE))
        : bare;
  }

  private static boolean isToLibrary(FileChange change) {
    String path = change.newPath().equals(NO_FILE) ? change.oldPath() : change.newPath();
    return path.startsWith(CarriedFiles.LIBRARY) && path.endsWith(".java");
  }

  private BadInputException error(int line, String problem) {
    return new BadInputException(name + ", line " + line + ": " + problem);
  }
}
