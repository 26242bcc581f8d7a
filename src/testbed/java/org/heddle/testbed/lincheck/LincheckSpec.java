package org.heddle.testbed.lincheck;

/**
 * A test class in {@code src/lincheck}, whose tests can back claims. It is named and not linked,
 * because Maven and IDEs compile it as a test, after the claims.
 */
public record LincheckSpec(String className) {
  private static final String SUFFIX = "LincheckTest";

  /** The spec of a class: {@code FooLincheckTest}, in the package of {@code Foo}. */
  public static LincheckSpec of(Class<?> subject) {
    return of(subject, "");
  }

  /** A further spec of a class: {@code FooAspectLincheckTest}. */
  public static LincheckSpec of(Class<?> subject, String aspect) {
    return new LincheckSpec(subject.getName() + aspect + SUFFIX);
  }

  public SpecCheck modelChecking() {
    return test("modelChecking");
  }

  public SpecCheck stress() {
    return test(SpecCheck.STRESS);
  }

  public SpecCheck obstructionFreedom() {
    return test("obstructionFreedom");
  }

  /** Any public method without parameters that runs Lincheck's model checker. */
  public SpecCheck test(String method) {
    return new SpecCheck(className, method);
  }
}
