package org.heddle.testbed.overlay;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * One change to one file.
 *
 * @param patchLine the line of the patch file that holds the hunk's {@code @@} header
 * @param position where the old lines stood when the patch was made, from 0
 */
record Hunk(int patchLine, int position, List<String> oldLines, List<String> newLines) {

  /** Reads a hunk from its header and body. */
  static Hunk parse(int patchLine, List<String> lines) {
    List<String> diff = new ArrayList<>(List.of("+++"));
    diff.addAll(lines);
    AbstractDelta<String> delta = UnifiedDiffUtils.parseUnifiedDiff(diff).getDeltas().get(0);
    List<String> oldLines = delta.getSource().getLines();
    return new Hunk(
        patchLine, delta.getSource().getPosition(), oldLines, delta.getTarget().getLines());
  }

  Hunk reversed() {
    return new Hunk(patchLine, position, newLines, oldLines);
  }

  /** The place nearest to the expected one at which the file has the old lines. */
  OptionalInt findIn(List<String> file, int expected) {
    return IntStream.rangeClosed(0, file.size() - oldLines.size())
        .filter(start -> linesMatching(file, start) == oldLines.size())
        .reduce((a, b) -> Math.abs(b - expected) < Math.abs(a - expected) ? b : a);
  }

  /** Says where the file differs from the old lines, at the place where it differs least. */
  String mismatch(List<String> file, int expected) {
    int start =
        IntStream.range(0, file.size())
            .reduce(
                Math.max(0, expected),
                (a, b) -> linesMatching(file, b) > linesMatching(file, a) ? b : a);
    int same = linesMatching(file, start);
    String found =
        start + same < file.size() ? "\"" + file.get(start + same).strip() + "\"" : "past the end";
    return "line %d is %s, but the patch expects \"%s\""
        .formatted(start + same + 1, found, oldLines.get(same).strip());
  }

  private int linesMatching(List<String> file, int start) {
    int same = 0;
    while (same < oldLines.size()
        && start + same < file.size()
        && file.get(start + same).stripTrailing().equals(oldLines.get(same).stripTrailing())) {
      same++;
    }
    return same;
  }
}
