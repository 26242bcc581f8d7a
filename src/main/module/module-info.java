/** The API of {@code java.util.concurrent}, written to be read and checked by machine. */
module org.heddle {
  requires static org.jspecify;

  exports org.heddle.atomic;
  exports org.heddle.locks;
  exports org.heddle.sync;
  exports org.heddle.queue;
  exports org.heddle.executor;
  exports org.heddle.forkjoin;
  exports org.heddle.future;
  exports org.heddle.flow;
  exports org.heddle.collection;
  exports org.heddle;
}
