package org.heddle.future;

import static org.heddle.future.Implementation.call;

import java.util.concurrent.CompletionException;

/** The ways to complete a future that differ in what its dependents and waiters are told. */
enum Ending {
  VALUE,
  NULL,
  EXCEPTION,
  WRAPPED_EXCEPTION,
  EMPTY_WRAPPER,
  CANCELLATION;

  /** The label shows in the value or the exception. */
  void end(Object future, String label) {
    Object unused =
        switch (this) {
          case VALUE -> call(future, "complete", label);
          case NULL -> call(future, "complete", (Object) null);
          case EXCEPTION -> fail(future, new ArithmeticException(label));
          case WRAPPED_EXCEPTION ->
              fail(future, new CompletionException(new ArithmeticException(label)));
          case EMPTY_WRAPPER -> fail(future, new CompletionException(null));
          case CANCELLATION -> call(future, "cancel", true);
        };
  }

  private static Object fail(Object future, Throwable exception) {
    return call(future, "completeExceptionally", exception);
  }
}
