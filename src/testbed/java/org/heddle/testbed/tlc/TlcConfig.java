package org.heddle.testbed.tlc;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A TLC config, with the comments that tell the testbed its bounds and what to expect. */
public record TlcConfig(String name, String text) {
  /** The value of a comment such as {@code \* bounds: 2 threads}. */
  public Optional<String> comment(String key) {
    Matcher line = Pattern.compile("(?m)^\\\\\\* *" + key + ": *(\\S.*)$").matcher(text);
    return line.find() ? Optional.of(line.group(1).strip()) : Optional.empty();
  }

  /** Whether the config gives TLC anything to check. */
  boolean checksSomething() {
    return Pattern.compile("\\b(INVARIANTS?|PROPERTY|PROPERTIES)\\s+\\w")
        .matcher(settings())
        .find();
  }

  /** Whether the config lists the name as a property, as opposed to an invariant. */
  boolean hasProperty(String property) {
    String notAKeyword = "(?!INVARIANT|CONSTANT|CONSTRAINT|SPECIFICATION)\\w+[\\s,]+";
    return Pattern.compile(
            "\\bPROPERT(Y|IES)\\s+(" + notAKeyword + ")*" + Pattern.quote(property) + "\\b")
        .matcher(settings())
        .find();
  }

  private String settings() {
    return text.replaceAll("\\\\\\*.*", "");
  }
}
