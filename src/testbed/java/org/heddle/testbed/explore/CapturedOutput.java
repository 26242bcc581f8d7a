package org.heddle.testbed.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.heddle.testbed.check.Verdict.count;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of standard output and error, and keeps the end of what is printed. A {@code
 * PrintStream} is out of the explorer's sight, so objects are made into text before they get there.
 */
final class CapturedOutput extends PrintStream {
  private static final int BYTES_KEPT = 1 << 15;
  private static final int LINES_KEPT = 200;

  private final Tail tail;

  private static final class Tail extends ByteArrayOutputStream {
    long dropped;

    @Override
    public synchronized void write(int next) {
      write(new byte[] {(byte) next}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      super.write(bytes, offset, length);
      if (count > 2 * BYTES_KEPT) {
        System.arraycopy(buf, count - BYTES_KEPT, buf, 0, BYTES_KEPT);
        dropped += count - BYTES_KEPT;
        count = BYTES_KEPT;
      }
    }
  }

  CapturedOutput() {
    this(new Tail());
  }

  private CapturedOutput(Tail tail) {
    super(tail, true, UTF_8);
    this.tail = tail;
  }

  /** The lines since the last call. */
  List<String> drain() {
    flush();
    List<String> lines = new ArrayList<>(tail.toString(UTF_8).lines().toList());
    if (lines.size() > LINES_KEPT || tail.dropped > 0) {
      lines.subList(0, Math.max(0, lines.size() - LINES_KEPT)).clear();
      lines.add(0, "(only the last " + count(lines.size(), "line") + ")");
    }
    tail.reset();
    tail.dropped = 0;
    return lines;
  }

  @Override
  public void print(@Nullable Object value) {
    super.print(String.valueOf(value));
  }

  @Override
  public void println(@Nullable Object value) {
    super.println(String.valueOf(value));
  }

  @Override
  public PrintStream printf(String format, @Nullable Object... arguments) {
    return format(format, arguments);
  }

  @Override
  public PrintStream printf(@Nullable Locale locale, String format, @Nullable Object... arguments) {
    return format(locale, format, arguments);
  }

  @Override
  public PrintStream format(String format, @Nullable Object... arguments) {
    return format(Locale.getDefault(Locale.Category.FORMAT), format, arguments);
  }

  @Override
  public PrintStream format(@Nullable Locale locale, String format, @Nullable Object... arguments) {
    super.print(String.format(locale, format, arguments));
    return this;
  }

  /** A run that closed it would close it for all. */
  @Override
  public void close() {}
}
