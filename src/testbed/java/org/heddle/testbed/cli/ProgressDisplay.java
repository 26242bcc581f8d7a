package org.heddle.testbed.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Result;

/**
 * Prints each result as it comes, and progress beside it on standard error. A terminal gets one
 * line that is redrawn; a log gets a line with the time for each piece of work.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
  /** Set by the launcher, since Java cannot tell whether standard error is a terminal. */
  static final String TERMINAL_PROPERTY = "heddle.terminal";

  private static final String ERASE_LINE = "\r\u001b[K";
  private static final int STATUS_WIDTH = 79;
  private static final long REDRAW_MILLIS = 250;

  private final PrintWriter out;
  private final PrintWriter err;
  private final int total;
  private final Function<Result, String> text;
  private final boolean onTerminal =
      Boolean.parseBoolean(System.getProperty(TERMINAL_PROPERTY, String.valueOf(hasConsole())));
  private final long start = System.nanoTime();
  private final Timer timer = new Timer(true);
  private final Map<String, Long> running = new LinkedHashMap<>();
  private int done;
  private boolean closed;

  ProgressDisplay(PrintWriter out, PrintWriter err, int total, Function<Result, String> text) {
    this.out = out;
    this.err = err;
    this.total = total;
    this.text = text;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            redraw();
          }
        },
        0,
        REDRAW_MILLIS);
  }

  @Override
  public synchronized void started(String work) {
    running.put(work, System.nanoTime());
  }

  @Override
  public synchronized void ended(String work) {
    Long began = running.remove(work);
    if (!onTerminal && began != null && total != 1) {
      err.println(secondsSince(began) + "  " + work);
    }
  }

  @Override
  public synchronized void judged(Result result) {
    done++;
    print(text.apply(result));
  }

  /** Prints part of the results, clear of the progress line. */
  synchronized void print(String results) {
    erase();
    out.print(results);
    out.flush();
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    erase();
    if (done > 0) {
      err.println(secondsSince(start) + "  in all");
    }
  }

  private synchronized void redraw() {
    if (onTerminal && !closed) {
      String status =
          (total == 0 ? "" : "[" + done + "/" + total + "] ")
              + secondsSince(start).strip()
              + "  "
              + String.join(", ", running.keySet());
      err.print(ERASE_LINE + status.substring(0, Math.min(status.length(), STATUS_WIDTH)));
      err.flush();
    }
  }

  private void erase() {
    if (onTerminal) {
      err.print(ERASE_LINE);
      err.flush();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to ask.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  private static String secondsSince(long nanos) {
    return String.format(Locale.ROOT, "%6.1f s", (System.nanoTime() - nanos) / 1e9);
  }
}
