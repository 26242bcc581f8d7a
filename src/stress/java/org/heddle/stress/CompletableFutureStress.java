package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.heddle.atomic.AtomicInteger;
import org.heddle.future.CompletableFuture;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.II_Result;

/** {@link CompletableFuture} on real threads. */
public final class CompletableFutureStress {
  private CompletableFutureStress() {}

  @Outcome(
      id = "1, 1",
      expect = ACCEPTABLE,
      desc = "the dependent ran once, and saw the value whole")
  @Outcome(id = "0, -1", expect = FORBIDDEN, desc = "the dependent was lost")
  @Outcome(id = "2, 1", expect = FORBIDDEN, desc = "both threads ran the dependent")
  @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "the value arrived before its contents")
  public static class DependentAgainstCompletion {
    private final CompletableFuture<Parcel> future = new CompletableFuture<>();
    private final AtomicInteger runs = new AtomicInteger();
    private int seen = Parcel.ABSENT;

    @Actor
    public void complete() {
      future.complete(Parcel.packed());
    }

    @Actor
    public void depend() {
      var unused =
          future.thenAccept(
              parcel -> {
                seen = Parcel.stateOf(parcel);
                runs.incrementAndGet();
              });
    }

    @Arbiter
    public void count(II_Result result) {
      result.r1 = runs.get();
      result.r2 = seen;
    }
  }
}
