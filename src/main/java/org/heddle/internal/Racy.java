package org.heddle.internal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method whose plain accesses are in data races on purpose. The comments beside it say why
 * that does no harm. Every claim is still checked with the stale values that they may give.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Racy {
  /** The one field whose reads may race. Unless it is set, all of the method's accesses may. */
  String readsOf() default "";
}
