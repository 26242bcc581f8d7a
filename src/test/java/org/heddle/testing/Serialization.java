package org.heddle.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/** Java serialization in memory. */
public final class Serialization {
  private Serialization() {}

  /** Writes the object and reads it back. The copy must be of the same class. */
  @SuppressWarnings("unchecked") // The copy is cast to the original's own class.
  public static <T> T roundTrip(T original) {
    try {
      return (T) original.getClass().cast(fromBytes(toBytes(original)));
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError("Cannot copy a " + original.getClass().getName(), e);
    }
  }

  /** Returns the serialized form of the object. */
  public static byte[] toBytes(Object object) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  /** Reads one object from its serialized form. */
  public static Object fromBytes(byte[] bytes) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }
}
