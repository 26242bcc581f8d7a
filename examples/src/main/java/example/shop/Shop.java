package example.shop;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sells one kind of item, on a pool of its own. A timer puts back what has been held too long. */
public final class Shop implements AutoCloseable {
  public static final int PRICE = 500;
  public static final Duration HOLD = Duration.ofMinutes(1);

  private static final Logger LOG = LoggerFactory.getLogger(Shop.class);

  private final Payments payments;
  private final ExecutorService workers = Executors.newFixedThreadPool(2);
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Map<String, Instant> orders = new ConcurrentHashMap<>();

  /** When each hold ends. It is its own lock, which is taken before the stock's. */
  private final Map<String, Instant> holds = new HashMap<>();

  private final Object stockLock = new Object();
  private int stock;

  @SuppressWarnings("FutureReturnValueIgnored") // Closing the shop ends the sweeps.
  public Shop(int stock, Payments payments) {
    this.stock = stock;
    this.payments = payments;
    timer.scheduleWithFixedDelay(this::sweep, HOLD.toMillis(), HOLD.toMillis(), MILLISECONDS);
  }

  /** Completes with whether the customer has got an item. */
  public CompletableFuture<Boolean> order(String customer) {
    return CompletableFuture.supplyAsync(() -> take() && charge(customer), workers);
  }

  public CompletableFuture<Void> cancel(String customer) {
    return CompletableFuture.runAsync(() -> refund(customer), workers);
  }

  /** Sets an item aside for a while. */
  public boolean hold(String customer) {
    synchronized (holds) {
      boolean isTaken = !holds.containsKey(customer) && take();
      if (isTaken) {
        holds.put(customer, Instant.now().plus(HOLD));
      }
      return isTaken;
    }
  }

  public int stock() {
    synchronized (stockLock) {
      return stock;
    }
  }

  @Override
  public void close() {
    workers.shutdown();
    timer.shutdown();
  }

  private boolean take() {
    if (Bug.OVERSELLS.isPlanted()) {
      boolean isThere = stock() > 0;
      restock(isThere ? -1 : 0);
      return isThere;
    }
    synchronized (stockLock) {
      boolean isThere = stock > 0;
      stock -= isThere ? 1 : 0;
      return isThere;
    }
  }

  private void restock(int items) {
    synchronized (stockLock) {
      stock += items;
    }
  }

  private boolean charge(String customer) {
    if (!payments.charge(customer, PRICE)) {
      restock(1);
      return false;
    }
    orders.put(customer, Instant.now());
    LOG.info("sold to {}", customer);
    return true;
  }

  private void refund(String customer) {
    boolean wasOpen = orders.containsKey(customer);
    boolean wasRemoved = orders.remove(customer) != null;
    if (Bug.REFUNDS_TWICE.isPlanted() ? wasOpen : wasRemoved) {
      payments.refund(customer, PRICE);
      restock(1);
      LOG.info("refunded {}", customer);
    }
  }

  private void sweep() {
    if (Bug.SWEEPER_DEADLOCKS.isPlanted()) {
      synchronized (stockLock) {
        endHolds();
      }
    } else {
      endHolds();
    }
  }

  private void endHolds() {
    synchronized (holds) {
      int before = holds.size();
      holds.values().removeIf(end -> !end.isAfter(Instant.now()));
      restock(before - holds.size());
    }
  }
}
