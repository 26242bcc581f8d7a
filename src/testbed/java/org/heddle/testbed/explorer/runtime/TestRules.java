package org.heddle.testbed.explorer.runtime;

import java.util.function.BiConsumer;
import org.heddle.testbed.explorer.event.Event;
import org.jspecify.annotations.Nullable;

/**
 * Makes a run one of an ordinary test, which is one actor that starts the other threads itself. It
 * differs from a scenario's run in its {@link TestTimeouts}, its {@link TestTermination}, and in
 * what it takes on trust: see {@link CallStack}.
 *
 * @param longWait in nanoseconds, the shortest wait that ends only when nothing else can run
 * @param earlyTimeouts how many shorter waits may end while something else could happen
 * @param logsFromStart whether accesses are logged even before a second thread is started
 * @param observer is shown each event on the thread that makes it, before it is filled in
 */
public record TestRules(
    long longWait,
    int earlyTimeouts,
    boolean logsFromStart,
    @Nullable BiConsumer<ManagedThread, Event> observer) {}
