package org.heddle.lesson;

import static org.heddle.testbed.scenario.Op.race;

import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.catalogue.Lesson;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.HistoryCondition;

/** The lessons about waiting: on a monitor, and for locks. */
public final class BlockingLessonClaims implements Claims {
  @Override
  public void declare(Declarations declarations) {
    declarations.lesson(
        "if-instead-of-while",
        IfInsteadOfWhile.class,
        "A thread that returns from wait() knows nothing about what it waited for. Another thread may have got to the item first, or it may have woken for no reason. So wait in a loop that tests the condition again.",
        part(
            "another consumer gets there first",
            Failure.ASSERTION,
            program -> shelf("two waiting consumers and two producers", program, 2),
            IfInsteadOfWhile.Broken::new,
            IfInsteadOfWhile.Repaired::new),
        part(
            "a wake-up for no reason",
            Failure.ASSERTION,
            program -> shelf("one waiting consumer and one producer", program, 1),
            IfInsteadOfWhile.Broken::new,
            IfInsteadOfWhile.Repaired::new));
    declarations.lesson(
        "notify-wakes-the-wrong-thread",
        NotifyWakesTheWrongThread.class,
        "notify() wakes one waiter, and the caller cannot choose which. A consumer that has made room may wake another consumer, which goes back to sleep, while the producer is never told. When threads wait on one monitor for different things, use notifyAll().",
        part(
            "a consumer wakes a consumer",
            Failure.HANG,
            BlockingLessonClaims::slot,
            NotifyWakesTheWrongThread.Broken::new,
            NotifyWakesTheWrongThread.Repaired::new));
    declarations.lesson(
        "lock-order-deadlock",
        LockOrderDeadlock.class,
        "Three transfers go round three accounts. Any two of them are safe together, but if each locks its own account first, each then waits for the next. Take locks in one order that all threads share, and no cycle can form.",
        part(
            "three transfers in a ring",
            Failure.HANG,
            BlockingLessonClaims::bank,
            LockOrderDeadlock.Broken::new,
            LockOrderDeadlock.Repaired::new));
  }

  /** The same scenario, on a program and on its twin. */
  private static <T> Lesson.Part part(
      String title,
      Failure failure,
      Function<Supplier<T>, Scenario<T>> scenario,
      Supplier<T> broken,
      Supplier<T> repaired) {
    return new Lesson.Part(
        title,
        failure,
        Interleavings.of(scenario.apply(broken)),
        Interleavings.of(scenario.apply(repaired)));
  }

  private static Scenario<IfInsteadOfWhile> shelf(
      String title, Supplier<IfInsteadOfWhile> program, int consumers) {
    Op<IfInsteadOfWhile> take = Op.of("take()", shelf -> shelf.take());
    Op<IfInsteadOfWhile> put = Op.run("put()", shelf -> shelf.put());
    HistoryCondition<IfInsteadOfWhile> neverNegative =
        history -> !history.results(take.name()).contains(-1);
    Scenario<IfInsteadOfWhile> scenario = Scenario.of(title, program);
    for (int i = 0; i < consumers; i++) {
      scenario = scenario.thread(take, race());
    }
    for (int i = 0; i < consumers; i++) {
      scenario = scenario.thread(put);
    }
    return scenario.expect("nobody takes from an empty shelf", neverNegative);
  }

  private static Scenario<NotifyWakesTheWrongThread> slot(
      Supplier<NotifyWakesTheWrongThread> program) {
    Op<NotifyWakesTheWrongThread> take = Op.run("take()", slot -> slot.take());
    Op<NotifyWakesTheWrongThread> put = Op.run("put()", slot -> slot.put());
    return Scenario.of("two consumers and a producer of two items", program)
        .thread(take)
        .thread(take)
        .thread(put, put);
  }

  private static Scenario<LockOrderDeadlock> bank(Supplier<LockOrderDeadlock> program) {
    return Scenario.of("each account pays the next", program)
        .thread(transfer(0, 1))
        .thread(transfer(1, 2))
        .thread(transfer(2, 0))
        .expect(
            "every account ends as it began",
            (bank, history) ->
                bank.accounts[0].balance == 100
                    && bank.accounts[1].balance == 100
                    && bank.accounts[2].balance == 100);
  }

  private static Op<LockOrderDeadlock> transfer(int from, int to) {
    return Op.run("transfer(" + from + ", " + to + ", 10)", bank -> bank.transfer(from, to, 10));
  }
}
