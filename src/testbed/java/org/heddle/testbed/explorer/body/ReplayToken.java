package org.heddle.testbed.explorer.body;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.explorer.search.Schedule;
import org.heddle.testbed.explorer.search.Schedule.Deviation;

/**
 * One run of one test, as a word of digits and small letters. That is a number in base 36, whose
 * bytes are the format, then each field and deviation in LEB128, then two bytes of a CRC-32.
 *
 * @param method a hash of the method's name
 */
public record ReplayToken(
    int method, long longWaitMillis, int earlyTimeouts, int staleReads, Schedule schedule) {
  private static final int FORMAT = 1;
  private static final int CHECK_BYTES = 2;
  private static final int MORE = 0x80;
  private static final int BITS = 7;

  static int hashOf(String methodName) {
    return Math.floorMod(methodName.hashCode(), 16_381);
  }

  /** Whether it was made for a method of this name. */
  public boolean isFor(String methodName) {
    return method == hashOf(methodName);
  }

  /** Throws a {@link BadInputException} if the text is no token. */
  public static ReplayToken parse(String text) {
    String word = text.replaceAll("\\s", ""); // A long one is printed on several lines.
    byte[] bytes =
        word.matches("[0-9a-z]+")
            ? new BigInteger(word, Character.MAX_RADIX).toByteArray()
            : new byte[0];
    int length = bytes.length - CHECK_BYTES;
    if (length < 1 || !Arrays.equals(bytes, sealed(Arrays.copyOf(bytes, length)))) {
      throw isNoToken(text);
    }
    if (bytes[0] != FORMAT) {
      throw new BadInputException("the replay token " + word + " was made by a later Heddle");
    }
    try {
      return read(ByteBuffer.wrap(bytes, 1, length - 1));
    } catch (BufferUnderflowException | ArithmeticException e) {
      throw isNoToken(text);
    }
  }

  /** The word. */
  public String text() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out, FORMAT, method, longWaitMillis, earlyTimeouts, staleReads, schedule.path());
    schedule.deviations().forEach(each -> write(out, each.place(), each.visit(), each.value()));
    return new BigInteger(sealed(out.toByteArray())).toString(Character.MAX_RADIX);
  }

  private static ReplayToken read(ByteBuffer in) {
    int method = readInt(in);
    long longWaitMillis = readLong(in);
    int earlyTimeouts = readInt(in);
    int staleReads = readInt(in);
    int path = readInt(in);
    List<Deviation> deviations = new ArrayList<>();
    while (in.hasRemaining()) {
      deviations.add(new Deviation(readInt(in), readInt(in), readInt(in)));
    }
    return new ReplayToken(
        method, longWaitMillis, earlyTimeouts, staleReads, new Schedule(deviations, path));
  }

  private static BadInputException isNoToken(String text) {
    return new BadInputException(
        "\"" + text + "\" is no replay token. It may have been cut short or mistyped");
  }

  private static byte[] sealed(byte[] content) {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    return ByteBuffer.allocate(content.length + CHECK_BYTES)
        .put(content)
        .putShort((short) checksum.getValue())
        .array();
  }

  private static void write(ByteArrayOutputStream out, long... numbers) {
    for (long number : numbers) {
      long rest = number;
      for (; rest >= MORE; rest >>>= BITS) {
        out.write((int) (rest % MORE) | MORE);
      }
      out.write((int) rest);
    }
  }

  private static int readInt(ByteBuffer in) {
    return Math.toIntExact(readLong(in));
  }

  private static long readLong(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += BITS) {
      int next = in.get();
      number |= (long) (next & (MORE - 1)) << shift;
      if ((next & MORE) == 0) {
        return number;
      }
    }
    throw new ArithmeticException("the number has no end");
  }
}
