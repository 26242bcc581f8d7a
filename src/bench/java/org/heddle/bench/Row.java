package org.heddle.bench;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a benchmark a row in the table of ratios for each of these thread counts. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Row.List.class)
@interface Row {
  int[] threads() default 1;

  /** The benchmark's parameter, as {@code name=value}, if it has one beside {@code impl}. */
  String with() default "";

  /** The {@code impl} that Heddle's class is compared with. */
  String against() default Experiment.JDK;

  /** Holds the rows of a benchmark that has several. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface List {
    Row[] value();
  }
}
