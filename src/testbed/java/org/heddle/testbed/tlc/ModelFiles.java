package org.heddle.testbed.tlc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.heddle.testbed.overlay.CarriedFiles;

/** A model's modules, configs and mapping, by the names of their files. */
public final class ModelFiles {
  private ModelFiles() {}

  /** The names of the carried models. */
  public static List<String> models() {
    return CarriedFiles.list("models", ".tla").stream()
        .map(path -> path.split("/", -1)[1])
        .distinct()
        .sorted()
        .toList();
  }

  /** The files of one of the carried models. */
  public static Map<String, String> of(String model) {
    Map<String, String> files = new TreeMap<>();
    for (String path : CarriedFiles.list("models/" + model, "")) {
      if (path.matches(".*\\.(tla|cfg|map)")) {
        files.put(path.substring(path.lastIndexOf('/') + 1), CarriedFiles.read(path).orElseThrow());
      }
    }
    return files;
  }

  /** Returns the folder. */
  public static Path writeTo(Path folder, Map<String, String> files) {
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(folder.resolve(file.getKey()), file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return folder;
  }
}
