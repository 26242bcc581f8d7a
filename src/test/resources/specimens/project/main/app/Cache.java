package app;

/** Loads its value once, if it is asked under its lock. */
class Cache {
  static class Store {
    int load() {
      throw new UnsupportedOperationException();
    }
  }

  private final Store store;
  private Integer value;

  Cache(Store store) {
    this.store = store;
  }

  int get() {
    if (value == null) {
      value = store.load();
    }
    return value;
  }

  synchronized int getLocked() {
    return get();
  }
}
