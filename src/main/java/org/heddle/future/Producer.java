package org.heddle.future;

import java.util.List;

/** What is going to settle a promise: a hook on its source, several hooks, or a queued task. */
interface Producer {
  /** Lets go of the promise and its function, since it is settled. A second call does no harm. */
  void abandon();

  /** The promises that must all settle before this can go on. */
  List<Promise> needs();
}
