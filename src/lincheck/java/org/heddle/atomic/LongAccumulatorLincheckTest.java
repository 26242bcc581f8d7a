package org.heddle.atomic;

/** {@link LongAccumulator} loses no update. */
public class LongAccumulatorLincheckTest extends StripedNumberSpec {
  private final LongAccumulator product = new LongAccumulator((x, y) -> x * y, 1, CELLS);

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
