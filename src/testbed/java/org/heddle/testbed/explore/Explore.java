package org.heddle.testbed.explore;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.explorer.body.SearchOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a JUnit test, in place of {@code @Test}, that is run again and again with other
 * interleavings of its threads.
 *
 * <pre>{@code
 * @Explore
 * void twoOrdersCannotTakeTheLastItem() {
 *   var shop = new Shop(1);
 *   var a = CompletableFuture.supplyAsync(shop::order);
 *   var b = CompletableFuture.supplyAsync(shop::order);
 *   assertEquals(1, a.join() + b.join());
 * }
 * }</pre>
 *
 * <p>It fails on an assertion, an uncaught exception in any thread, a deadlock or a livelock. If
 * nothing can be said, it ends with an error. The runs are made in a child JVM, each with a new
 * instance of the test's class.
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Test
@ExtendWith(ExploreExtension.class)
public @interface Explore {
  /** As a number of {@link #preemptions}: every interleaving must be covered. */
  int ANY = SearchOptions.ANY;

  /** How the runs are chosen. */
  enum Search {
    /** Exhaustively, and if that does not finish, within a bound and then at random. */
    AUTO,
    /** Exhaustively. If that does not finish, the test is inconclusive. */
    EXHAUSTIVE,
    RANDOM
  }

  Search search() default Search.AUTO;

  /**
   * Searches the interleavings with up to so many preemptions. If the budget does not cover them,
   * the test is inconclusive. In a random search it is only a limit for each run.
   */
  int preemptions() default SearchOptions.UNSET;

  /** The budget as a number of runs, in place of the depth's. */
  long runs() default 0;

  /** The seed of the random search. */
  long seed() default 0;

  /** A deep search has 20 times the budget. */
  Depth depth() default Depth.QUICK;

  /** A shorter wait may end at any step, and any other only when nothing else can run. */
  long longWaitMillis() default SearchOptions.LONG_WAIT_MILLIS;

  MemoryModel memory() default MemoryModel.JAVA;

  /** Whether a data race is a failure. Otherwise the verdict only notes the first. */
  boolean raceFree() default false;

  /** The token that a failure came with. Only that run is made. */
  String replay() default "";

  /** With {@link #replay}: the port of 127.0.0.1 on which the run waits for a debugger. */
  int debugPort() default 0;

  /** The limit on real time. Unless set it is 60 s, or an hour with more than the usual budget. */
  int timeLimitSeconds() default 0;

  /** Options for the child JVM. */
  String[] jvmArguments() default {};
}
