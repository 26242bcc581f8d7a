package org.heddle.sync;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiPredicate;

/** Heddle's phaser and exchanger or the JDK's, so that the JDK's can prove what a test expects. */
enum Implementation {
  HEDDLE {
    @Override
    AnyPhaser phaser(int parties, BiPredicate<Integer, Integer> hook) {
      return view(
          AnyPhaser.class,
          new Phaser(parties) {
            @Override
            protected boolean onAdvance(int phase, int registered) {
              return hook.test(phase, registered) || super.onAdvance(phase, registered);
            }
          });
    }

    @Override
    AnyPhaser child(AnyPhaser parent, int parties) {
      return view(AnyPhaser.class, new Phaser((Phaser) parent.target(), parties));
    }

    @Override
    AnyExchanger exchanger() {
      return view(AnyExchanger.class, new Exchanger<>());
    }
  },
  JDK {
    @Override
    AnyPhaser phaser(int parties, BiPredicate<Integer, Integer> hook) {
      return view(
          AnyPhaser.class,
          new java.util.concurrent.Phaser(parties) {
            @Override
            protected boolean onAdvance(int phase, int registered) {
              return hook.test(phase, registered) || super.onAdvance(phase, registered);
            }
          });
    }

    @Override
    AnyPhaser child(AnyPhaser parent, int parties) {
      var above = (java.util.concurrent.Phaser) parent.target();
      return view(AnyPhaser.class, new java.util.concurrent.Phaser(above, parties));
    }

    @Override
    AnyExchanger exchanger() {
      return view(AnyExchanger.class, new java.util.concurrent.Exchanger<>());
    }
  };

  /** The methods of a phaser, and {@code target} for the phaser itself. */
  interface AnyPhaser {
    Object target();

    int register();

    int bulkRegister(int parties);

    int arrive();

    int arriveAndDeregister();

    int arriveAndAwaitAdvance();

    int awaitAdvance(int phase);

    int awaitAdvanceInterruptibly(int phase) throws InterruptedException;

    int awaitAdvanceInterruptibly(int phase, long timeout, TimeUnit unit)
        throws InterruptedException, TimeoutException;

    void forceTermination();

    int getPhase();

    int getRegisteredParties();

    int getArrivedParties();

    int getUnarrivedParties();

    Object getParent();

    Object getRoot();

    boolean isTerminated();
  }

  /** The methods of an exchanger. */
  interface AnyExchanger {
    Object exchange(Object item) throws InterruptedException;

    Object exchange(Object item, long timeout, TimeUnit unit)
        throws InterruptedException, TimeoutException;
  }

  /** A root that terminates when it has no parties, or when the hook says so. */
  abstract AnyPhaser phaser(int parties, BiPredicate<Integer, Integer> hook);

  final AnyPhaser phaser(int parties) {
    return phaser(parties, (phase, registered) -> false);
  }

  abstract AnyPhaser child(AnyPhaser parent, int parties);

  abstract AnyExchanger exchanger();

  private static <T> T view(Class<T> api, Object target) {
    return api.cast(
        Proxy.newProxyInstance(
            api.getClassLoader(),
            new Class<?>[] {api},
            (proxy, method, arguments) -> {
              if (method.getName().equals("target")) {
                return target;
              }
              try {
                return target
                    .getClass()
                    .getMethod(method.getName(), method.getParameterTypes())
                    .invoke(target, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
