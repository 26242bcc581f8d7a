package org.heddle.testbed.explorer.trace;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.check.Evidence.Step;

/** Shortens a trace: it shows repeated steps once, and of a long one the start and the end. */
final class TraceShortener {
  private static final int HEAD = 80;
  private static final int TAIL = 160;
  private static final int LONGEST_PERIOD = 6;

  private TraceShortener() {}

  static List<Step> of(List<Step> steps) {
    return shortened(withoutRepeats(steps));
  }

  private static List<Step> withoutRepeats(List<Step> all) {
    List<Step> fewer = new ArrayList<>();
    for (int at = 0; at < all.size(); ) {
      int period = 0;
      int more = 0;
      while (more < 2 && ++period <= LONGEST_PERIOD) {
        more = repeatsOf(all, at, period);
      }
      if (more < 2) {
        fewer.add(all.get(at++));
        continue;
      }
      fewer.addAll(all.subList(at, at + period));
      String note = "(the last " + count(period, "step") + " again, " + count(more, "time") + ")";
      fewer.add(new Step(all.get(at + period - 1).thread(), Step.Kind.RETURN, note, "", 0, ""));
      at += (more + 1) * period;
    }
    return fewer;
  }

  private static int repeatsOf(List<Step> all, int start, int period) {
    int end = start + period;
    while (end < all.size() && all.get(end).equals(all.get(end - period))) {
      end++;
    }
    return (end - start) / period - 1;
  }

  private static List<Step> shortened(List<Step> all) {
    int omitted = all.size() - HEAD - TAIL;
    if (omitted <= 1) {
      return all;
    }
    List<Step> some = new ArrayList<>(all.subList(0, HEAD));
    String gap = "(" + count(omitted, "step") + " of all threads left out)";
    some.add(new Step(all.get(HEAD - 1).thread(), Step.Kind.RETURN, gap, "", 0, ""));
    some.addAll(all.subList(HEAD + omitted, all.size()));
    return some;
  }
}
