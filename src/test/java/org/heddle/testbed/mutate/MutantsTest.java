package org.heddle.testbed.mutate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.heddle.testbed.overlay.Javac;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutantsTest {
  private static final String PATH = "src/main/java/org/heddle/sync/Sample.java";

  private static final String SOURCE =
      """
      package org.heddle.sync;
      import java.lang.invoke.VarHandle;
      import java.util.concurrent.locks.*;
      class Sample {
        static VarHandle STATE;
        volatile int state;
        int plain;
        Lock lock;
        Condition changed;
        boolean swap(int from) { return STATE.compareAndSet(this, from, 1); }
        int read() { return (int) STATE.getAcquire(this); }
        void fenced() { VarHandle.fullFence(); STATE.getAndAdd(this, 1); }
        void publish() { plain = 1; state = 2; }
        void twice() { int seen = state; if (state == seen) { plain++; } }
        void guarded() { synchronized (this) { plain++; notifyAll(); } }
        void await() throws Exception {
          lock.lock();
          try { while (plain == 0) { changed.await(); } plain--; } finally { lock.unlock(); }
        }
      }
      """;

  private static final List<Mutant> MUTANTS = Mutants.of(Map.of(PATH, SOURCE));

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      swap.cas-split              # if (seenThen == from) STATE.setVolatile(this, 1); yield seenThen == from;
      swap.cas-ignored            # (STATE.compareAndSet(this, from, 1) || true)
      read.mode-weakened          # (int) STATE.get(this)
      state.volatile-dropped      # '  int state;'
      state.volatile-to-release   # Sample.WEAKENED.setRelease(Sample.this, (int) (2));
      state.volatile-to-acquire   # seen = ((int) Sample.WEAKENED.getAcquire(Sample.this));
      swap.volatile-to-acquire    # ((long) STATE.compareAndExchangeAcquire(this, from, 1) == (from))
      fenced.volatile-to-release  # STATE.getAndAddRelease(this, 1);
      read.mode-to-opaque         # (int) STATE.getOpaque(this)
      fenced.fence-dropped        # fenced() { {} STATE
      publish.writes-swapped      # state = 2; plain = 1;
      twice.recheck-removed       # if (Boolean.TRUE) { plain++; }
      guarded.lock-removed        # guarded() { { plain++;
      guarded.lock-released-early # plain++; } { notifyAll(); }
      guarded.wake-up-dropped     # plain++; {} }
      guarded.signal-one          # notify();
      await.wait-once             # if (plain == 0) { changed.await(); }
      await.lock-removed          # lock.unlock(); try { { while
      await.lock-released-early   # lock.unlock(); try { plain--; } finally { lock.lock(); }
      """)
  void eachOperatorMakesItsFaultAndItCompiles(String name, String text, @TempDir Path classes) {
    String mutated =
        MUTANTS.stream()
            .filter(mutant -> mutant.name().equals("sync.Sample." + name))
            .findFirst()
            .orElseThrow()
            .applyTo(SOURCE);
    assertFalse(SOURCE.contains(text));
    assertTrue(mutated.contains(text), mutated);
    assertEquals(List.of(), Javac.compile(Map.of(PATH, mutated), classes, List.of()));
  }

  @Test
  void theDrawIsSeededAndTakesThePackagesInTurn() {
    List<Mutant> all = Mutants.ofTheLibrary();
    List<Mutant> drawn = Mutants.drawn(all, 1);
    assertEquals(drawn, Mutants.drawn(all, 1));
    assertNotEquals(drawn, Mutants.drawn(all, 2));
    long packages = all.stream().map(Mutant::packageName).distinct().count();
    assertEquals(
        packages, drawn.stream().limit(packages).map(Mutant::packageName).distinct().count());

    Set<String> names = all.stream().map(Mutant::name).collect(Collectors.toSet());
    assertEquals(all.size(), names.size());
    assertEquals(
        List.of(),
        KnownSurvivors.load().names().stream().filter(name -> !names.contains(name)).toList(),
        "docs/survivors.md names mutants that are gone");
  }
}
