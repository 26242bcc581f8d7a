package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * A state for scenarios to start from.
 *
 * @param used how many elements have been numbered on the way to it
 * @param keys the elements that its scenarios are about, there or not
 */
record Start<T>(
    Build<T> build, Numbering numbering, List<Op<? super T>> before, int used, List<Integer> keys) {
  /** A kind of call, with the key that it is about. */
  record Letter<T>(Word<T> word, int key) {}

  /** Each of the words, with each key that can matter to it. */
  List<Letter<T>> letters(List<Word<T>> words, boolean everyKey) {
    List<Letter<T>> letters = new ArrayList<>();
    for (Word<T> word : words) {
      boolean each = word.slots().contains(Word.Slot.KEY) && (everyKey || word.use().isCore());
      (each ? keys : keys.subList(0, 1)).forEach(key -> letters.add(new Letter<>(word, key)));
    }
    return letters;
  }

  /** The scenario in which each thread makes its calls, and which then ends with these. */
  Scenario<T> scenario(String title, List<List<Letter<T>>> threads, List<Word<T>> ending) {
    int[] last = {used};
    IntSupplier fresh = () -> numbering.of(++last[0]);
    Set<Integer> everyKey = new TreeSet<>(keys);
    IntStream.rangeClosed(1, used).map(numbering::of).forEach(everyKey::add);
    Scenario<T> scenario = build.scenario(title).before(before);
    for (List<Letter<T>> thread : threads) {
      List<Op<? super T>> ops = new ArrayList<>();
      for (Letter<T> letter : thread) {
        everyKey.add(letter.key());
        ops.add(letter.word().with(letter.key(), fresh, everyKey));
      }
      scenario = scenario.thread(Scenario.Role.ORDINARY, ops);
    }
    List<Op<? super T>> after = new ArrayList<>();
    ending.forEach(word -> after.add(word.with(keys.get(0), fresh, everyKey)));
    return scenario.after(after);
  }
}
