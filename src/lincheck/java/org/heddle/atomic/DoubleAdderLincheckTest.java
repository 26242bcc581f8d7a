package org.heddle.atomic;

/** {@link DoubleAdder} loses no update. */
public class DoubleAdderLincheckTest extends StripedNumberSpec {
  private final DoubleAdder adder = new DoubleAdder(CELLS);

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
