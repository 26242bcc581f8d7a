package org.heddle.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a test with each charset that users save files in, and whether it has a byte-order mark. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@CsvSource({
  "UTF-8, false",
  "UTF-8, true",
  "UTF-16LE, true",
  "UTF-16BE, true",
  "UTF-16LE, false",
  "windows-1252, false"
})
public @interface InEveryEncoding {}
