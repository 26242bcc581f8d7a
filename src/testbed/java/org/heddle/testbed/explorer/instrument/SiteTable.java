package org.heddle.testbed.explorer.instrument;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.explorer.event.Site;
import org.jspecify.annotations.Nullable;

/**
 * The sites by their numbers. The JDK's half a million come first, and stay in a file until a run
 * visits one. The file has their count, eight ints for each, and the strings that those point to.
 */
public final class SiteTable {
  /** Why a native method is not seen. */
  public static final String NATIVE = "it is native";

  private static final int RECORD = 8 * Integer.BYTES;

  private final @Nullable RandomAccessFile file;
  private final int stored;
  private final List<Site> added = new ArrayList<>();
  private final Map<Integer, String> strings = new HashMap<>();
  private final Set<String> natives = new HashSet<>();

  SiteTable() {
    file = null;
    stored = 0;
  }

  /** The file stays open for as long as the JVM runs. */
  SiteTable(String path) throws IOException {
    file = new RandomAccessFile(path, "r");
    stored = file.readInt();
  }

  synchronized int add(Site site) {
    added.add(site);
    return stored + added.size() - 1;
  }

  synchronized void addNative(String owner, String name, String descriptor) {
    natives.add(owner + "." + name + descriptor);
  }

  /** Whether the site calls a native method of a class outside the JDK that has been loaded. */
  public synchronized boolean callsNative(Site call) {
    return !natives.isEmpty()
        && natives.contains(call.owner() + "." + call.member() + call.descriptor());
  }

  public synchronized Site get(int number) {
    if (file == null || number >= stored) {
      return added.get(number - stored);
    }
    try {
      byte[] bytes = new byte[RECORD];
      file.seek(Integer.BYTES + (long) number * RECORD);
      file.readFully(bytes);
      ByteBuffer record = ByteBuffer.wrap(bytes);
      return new Site(
          Site.Kind.valueOf(string(file, record)),
          string(file, record),
          string(file, record),
          string(file, record),
          record.getInt(),
          string(file, record),
          string(file, record),
          string(file, record));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the sites of the instrumented JDK", e);
    }
  }

  private String string(RandomAccessFile from, ByteBuffer record) throws IOException {
    int position = record.getInt();
    String text = strings.get(position);
    if (text == null) {
      from.seek(Integer.BYTES + (long) stored * RECORD + position);
      text = from.readUTF();
      strings.put(position, text);
    }
    return text;
  }

  synchronized void write(Path path) throws IOException {
    ByteArrayOutputStream pool = new ByteArrayOutputStream();
    Map<String, Integer> positions = new HashMap<>();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(path)))) {
      out.writeInt(added.size());
      ByteBuffer record = ByteBuffer.allocate(RECORD);
      for (Site site : added) {
        record.clear();
        for (String text :
            List.of(site.kind().name(), site.className(), site.method(), site.source())) {
          record.putInt(positionOf(text, positions, pool));
        }
        record.putInt(site.line());
        for (String text : List.of(site.owner(), site.member(), site.descriptor())) {
          record.putInt(positionOf(text, positions, pool));
        }
        out.write(record.array());
      }
      pool.writeTo(out);
    }
  }

  private static int positionOf(
      String text, Map<String, Integer> positions, ByteArrayOutputStream pool) throws IOException {
    Integer known = positions.putIfAbsent(text, pool.size());
    if (known != null) {
      return known;
    }
    int position = pool.size();
    new DataOutputStream(pool).writeUTF(text);
    return position;
  }
}
