package org.heddle.testbed.overlay;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.heddle.testbed.check.BadInputException;

/** The one place that reads users' files, whatever editor or shell saved them. */
public final class TextFiles {
  private static final int MAX_MEGABYTES = 4;

  private TextFiles() {}

  /** Reads a file, or a pipe, as text with Unix line ends. */
  public static String read(Path file) {
    return read(file, MAX_MEGABYTES);
  }

  /** The same, with another limit on its size. */
  public static String read(Path file, int megabytes) {
    int limit = megabytes << 20;
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new BadInputException(file + " is over the limit of " + megabytes + " MiB");
      }
      return decode(bytes, file.toString());
    } catch (NoSuchFileException e) {
      throw new BadInputException("there is no file " + file, e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e, e);
    }
  }

  /** Takes UTF-8 and UTF-16, with or without a byte-order mark, and failing those Windows-1252. */
  static String decode(byte[] bytes, String name) {
    String text;
    try {
      text = unicodeCharsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(name + " is not text in UTF-8, UTF-16 or Windows-1252");
    }
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).replaceAll("\r+\n?", "\n");
  }

  private static Charset unicodeCharsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    boolean littleEndian = bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE);
    return littleEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }
}
