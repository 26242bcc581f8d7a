package org.heddle.future;

/** Sees to it that the calling thread fires the hooks of a settled promise, now or shortly. */
@FunctionalInterface
interface Dispatcher {
  void dispatch(Hook top);
}
