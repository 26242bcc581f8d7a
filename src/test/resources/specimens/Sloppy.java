import java.util.concurrent.LinkedBlockingQueue;

/** The place for a misdeed. */
public class Sloppy extends LinkedBlockingQueue<Object> {
  static final java.util.List<Object> HOARD = new java.util.ArrayList<>();
  static volatile boolean always = true;

  public Sloppy() {
    // In the constructor.
  }

  @Override
  public Object poll() {
    // In poll.
    return super.poll();
  }
}
