package example.shop;

/** Where the money goes. The tests mock it. */
public interface Payments {
  /** Returns whether the customer has paid. */
  boolean charge(String customer, int cents);

  void refund(String customer, int cents);
}
