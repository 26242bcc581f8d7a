package org.heddle.testbed.verify;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.heddle.testbed.scenario.Op;

/**
 * One kind of call, from which scenarios are drawn.
 *
 * @param slots what the numbers that the call takes stand for
 * @param op makes the call from its numbers, which its name then shows in the same order
 */
record Word<T>(Use use, List<Slot> slots, Function<int[], Op<? super T>> op) {
  /** What a call is good for. The first three are the core, which is searched most. */
  enum Use {
    INSERT,
    REMOVE,
    READ,
    /** It fills the object only where no core insertion is there to do so. */
    SPARE_INSERT,
    OTHER_WRITE,
    OTHER_READ,
    /** The interface does not promise that it is atomic. */
    READ_AT_REST,
    WRITE_AT_REST,
    /** It ends a scenario, by showing what is there. */
    ENDING;

    boolean isCore() {
      return this == INSERT || this == REMOVE || this == READ;
    }

    boolean onlyReads() {
      return this == READ || this == OTHER_READ || this == READ_AT_REST;
    }

    boolean isRaced() {
      return this != READ_AT_REST && this != WRITE_AT_REST && this != ENDING;
    }
  }

  /** What a number stands for. */
  enum Slot {
    /** An element or key that the scenario is about. */
    KEY,
    /** A number that the scenario has not used yet. */
    FRESH,
    /** All the keys that the scenario has used. */
    EVERY_KEY
  }

  static <T> Word<T> of(Use use, Op<? super T> op) {
    return new Word<>(use, List.of(), numbers -> op);
  }

  static <T> Word<T> of(Use use, Function<int[], Op<? super T>> op, Slot... slots) {
    return new Word<>(use, List.of(slots), op);
  }

  Word<T> as(Use other) {
    return new Word<>(other, slots, op);
  }

  /** The call, with these numbers in its slots. */
  Op<? super T> with(int key, IntSupplier fresh, Collection<Integer> everyKey) {
    if (slots.contains(Slot.EVERY_KEY)) {
      return op.apply(everyKey.stream().mapToInt(Integer::intValue).toArray());
    }
    return op.apply(
        slots.stream().mapToInt(slot -> slot == Slot.KEY ? key : fresh.getAsInt()).toArray());
  }

  /** The call with one number in all its slots. */
  Op<? super T> with(int number) {
    return with(number, () -> number, List.of(number));
  }

  /** The call that has this name, if it is one of this kind. */
  Optional<Op<? super T>> named(String name) {
    int[] shown =
        Pattern.compile("\\d{1,9}")
            .matcher(name)
            .results()
            .mapToInt(number -> Integer.parseInt(number.group()))
            .toArray();
    // A name may begin with a number that is no slot's, such as an index.
    for (int first = 0; first <= 1 && first + slots.size() <= shown.length; first++) {
      Op<? super T> candidate = op.apply(Arrays.copyOfRange(shown, first, shown.length));
      if (candidate.name().equals(name)) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }
}
