import java.io.*;
import java.nio.*;
import java.nio.channels.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** Programs small enough to search to the end, and some that cannot be searched at all. */
public class Small {
  static int x;
  static int y;

  static void race(Runnable... tasks) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (Runnable task : tasks) {
      threads.add(new Thread(task));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  public static void main(String[] arguments) throws Exception {
    System.out.println("before");
    race(() -> x++, () -> x++);
    System.out.println("x is " + x);
    assert x == 2 : "an increment was lost";
  }

  public static int[] storeBuffering() throws Exception {
    int[] seen = new int[2];
    race(
        () -> {
          x = 1;
          seen[0] = y;
        },
        () -> {
          y = 1;
          seen[1] = x;
        });
    return seen;
  }

  public static int eightReaders() throws Exception {
    int[] seen = new int[8];
    Runnable[] tasks = new Runnable[9];
    Arrays.setAll(tasks, i -> i < 8 ? () -> seen[i] = x : () -> x = 1);
    race(tasks);
    return Arrays.stream(seen).sum();
  }

  public static void needsTwoPreemptions() throws Exception {
    race(
        () -> {
          x = 1;
          x = 2;
        },
        () -> {
          assert !(x == 0 && x == 1);
        });
  }

  public static void onOneThread() {
    x++;
  }

  public static void sharingNothing() throws Exception {
    int[] own = new int[2];
    race(() -> own[0] = new Random().nextInt(), () -> own[1] = new Random().nextInt());
  }

  public static void exits() throws Exception {
    race(() -> x++, () -> System.exit(0));
  }

  public static void hoardsObjects() {
    for (List<Object> hoard = new LinkedList<>(); ; ) {
      hoard.add(new Object());
    }
  }

  public static void hoardsArrays() {
    for (List<long[]> hoard = new ArrayList<>(); ; ) {
      hoard.add(new long[1 << 20]);
    }
  }

  public static void readsStandardInput() throws IOException {
    new BufferedReader(new InputStreamReader(System.in)).readLine();
  }

  public static void readsAnEmptyPipe() throws IOException {
    Pipe.open().source().read(ByteBuffer.allocate(1));
  }
}
