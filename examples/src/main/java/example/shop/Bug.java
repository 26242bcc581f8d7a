package example.shop;

/**
 * The planted bugs. The shop has the one that the system property {@code shop.bug} names, or {@code
 * ALL}.
 */
enum Bug {
  /** The stock is looked at and taken in two steps, so the last item can be sold twice. */
  OVERSELLS,
  /** An order is looked up and removed in two steps, so two cancellations can both refund it. */
  REFUNDS_TWICE,
  /** The sweeper takes the shop's two locks in the other order than a hold does. */
  SWEEPER_DEADLOCKS;

  boolean isPlanted() {
    String planted = System.getProperty("shop.bug", "");
    return planted.equals(name()) || planted.equals("ALL");
  }
}
