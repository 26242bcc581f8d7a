package org.heddle.testbed.cli;

import org.heddle.testbed.explorer.Explorer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a number of preemptions. */
final class PreemptionBound implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    if (!text.matches("(?i)any|\\d{1,9}")) {
      throw new TypeConversionException("'" + text + "' is neither a number from 0 up nor any");
    }
    return text.equalsIgnoreCase("any") ? Explorer.ANY : Integer.parseInt(text);
  }
}
