package org.heddle.testbed.overlay;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.Supplier;
import javax.tools.SimpleJavaFileObject;
import org.heddle.testbed.check.BadInputException;
import org.jspecify.annotations.Nullable;

/** A Java source for the compiler. Its text is fetched when it is first needed. */
class SourceText extends SimpleJavaFileObject {
  private final String path;
  private final Supplier<String> reader;
  private @Nullable String text;

  /**
   * @param path what errors call the file
   */
  SourceText(String path, Supplier<String> reader) {
    super(uriOf(path), Kind.SOURCE);
    this.path = path;
    this.reader = reader;
  }

  final String text() {
    if (text == null) {
      text = reader.get();
    }
    return text;
  }

  @Override
  public final String getName() {
    return path;
  }

  @Override
  public final String getCharContent(boolean ignoreEncodingErrors) {
    return text();
  }

  private static URI uriOf(String path) {
    try {
      return new URI("memory", null, "/" + path.replace('\\', '/').replaceFirst("^/+", ""), null);
    } catch (URISyntaxException e) {
      throw new BadInputException("not a usable path: " + path, e);
    }
  }
}
