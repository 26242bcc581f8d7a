package org.heddle.atomic;

/** {@link DoubleAccumulator} loses no update. */
public class DoubleAccumulatorLincheckTest extends StripedNumberSpec {
  private final DoubleAccumulator product = new DoubleAccumulator((x, y) -> x * y, 1, CELLS);

  @Override
  StripedNumber number() {
    return product;
  }

  @Override
  public void update(int operand) {
    product.accumulate(operand);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Product.class;
  }
}
