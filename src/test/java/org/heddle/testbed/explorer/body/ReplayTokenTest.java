package org.heddle.testbed.explorer.body;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.explorer.search.Schedule;
import org.heddle.testbed.explorer.search.Schedule.Deviation;
import org.junit.jupiter.api.Test;

class ReplayTokenTest {
  private static final ReplayToken TOKEN =
      new ReplayToken(
          16_380,
          Long.MAX_VALUE,
          3,
          2,
          new Schedule(
              List.of(new Deviation(127, 128, 0), new Deviation(0, 1 << 30, 999)), 65_535));

  @Test
  void itIsReadBackEvenIfFolded() {
    assertEquals(TOKEN, ReplayToken.parse(TOKEN.text().replaceAll(".{10}", "$0\n  ")));
  }

  @Test
  void oneThatIsCutShortOrMistypedIsRefused() {
    String text = TOKEN.text();
    for (int at = 0; at < text.length(); at++) {
      String cut = text.substring(0, at);
      String mistyped = cut + (text.charAt(at) == 'x' ? 'y' : 'x') + text.substring(at + 1);
      assertThrows(BadInputException.class, () -> ReplayToken.parse(cut));
      assertThrows(BadInputException.class, () -> ReplayToken.parse(mistyped));
    }
  }
}
