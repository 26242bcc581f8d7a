package org.heddle.atomic;

/** {@link LongAdder} loses no update. */
public class LongAdderLincheckTest extends StripedNumberSpec {
  private final LongAdder adder = new LongAdder(CELLS);

  @Override
  StripedNumber number() {
    return adder;
  }

  @Override
  public void update(int operand) {
    adder.add(operand);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sum.class;
  }
}
