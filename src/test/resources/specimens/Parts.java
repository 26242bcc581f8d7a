import java.util.concurrent.atomic.AtomicReference;

final class Link {
  final long value;
  final AtomicReference<Link> next = new AtomicReference<>();

  Link(long value) {
    this.value = value;
  }
}
