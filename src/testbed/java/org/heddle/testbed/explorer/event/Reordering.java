package org.heddle.testbed.explorer.event;

import org.jspecify.annotations.Nullable;

/**
 * An access that takes its place in its variable's order before a write that has been made already.
 * A read is then <em>stale</em>, and a write is overwritten as soon as it is made.
 *
 * @param missed the first of the writes that it comes before
 * @param seen the write just before that, or null for the value that the race began with
 * @param bits the value of that write, if it is a primitive
 * @param admitsWrite whether a write could go there too, and not only a read
 */
public record Reordering(
    Event missed,
    @Nullable Event seen,
    long bits,
    @Nullable Object reference,
    boolean admitsWrite) {}
