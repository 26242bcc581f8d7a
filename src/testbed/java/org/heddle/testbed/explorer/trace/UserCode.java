package org.heddle.testbed.explorer.trace;

import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.heddle.testbed.overlay.CarriedFiles;
import org.jspecify.annotations.Nullable;

/**
 * Tells a user's classes from libraries. They are those that lie in a folder, as a build leaves
 * them, and those in the same jar as the test.
 */
public final class UserCode {
  private static final int STACK_FRAMES = 12;
  private static final Pattern EXPLORER =
      Pattern.compile("org\\.heddle\\.testbed\\.(explore|explorer\\.[a-z]\\w*)\\..*");

  private final String home;
  private final Map<String, Boolean> known = new HashMap<>();

  public UserCode(Class<?> test) {
    home = locationOf(test.getName());
  }

  public boolean has(String className) {
    return known.computeIfAbsent(className, this::isOwn);
  }

  /** The user's frames of a stack, each with the library call that it is in. */
  public List<String> framesOf(Throwable thrown) {
    List<String> lines = new ArrayList<>();
    StackTraceElement callee = null;
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (!has(frame.getClassName())) {
        callee = isHidden(frame.getClassName()) ? callee : frame;
      } else if (lines.size() < STACK_FRAMES) {
        if (callee != null && lines.isEmpty()) {
          lines.add("in " + nameOf(callee.getClassName(), callee.getMethodName()));
        }
        lines.add(lineOf(frame));
      }
    }
    for (StackTraceElement frame :
        lines.isEmpty() ? thrown.getStackTrace() : new StackTraceElement[0]) {
      if (!isHidden(frame.getClassName()) && lines.size() < STACK_FRAMES) {
        lines.add(lineOf(frame));
      }
    }
    return lines;
  }

  @Nullable StackTraceElement firstFrameOf(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (has(frame.getClassName())) {
        return frame;
      }
    }
    return null;
  }

  /** Whether the class's frames are the explorer's own, or only pass a call on. */
  public static boolean isHidden(String className) {
    return EXPLORER.matcher(className).matches()
        || className.startsWith("jdk.internal.reflect.")
        || className.startsWith("java.lang.reflect.");
  }

  /** A library's method by its top-level class, which is the one that a reader knows. */
  static String nameOf(String className, String method) {
    String simple = className.substring(className.lastIndexOf('.') + 1).replaceFirst("\\$.*", "");
    return method.equals("<init>") ? "new " + simple : simple + "." + method;
  }

  /** The source file's path from the root package. */
  static String fileOf(StackTraceElement frame) {
    String type = frame.getClassName().replace('.', '/');
    return frame.getFileName() == null
        ? ""
        : type.substring(0, type.lastIndexOf('/') + 1) + frame.getFileName();
  }

  private static String lineOf(StackTraceElement frame) {
    String type = frame.getClassName();
    return "at %s.%s (%s:%d)"
        .formatted(
            type.substring(type.lastIndexOf('.') + 1),
            frame.getMethodName(),
            frame.getFileName(),
            frame.getLineNumber());
  }

  private boolean isOwn(String className) {
    String location = locationOf(className);
    String source = className.replaceFirst("\\$.*", "").replace('.', '/') + ".java";
    return !location.isEmpty()
        && (location.startsWith("file:") || location.equals(home))
        && !(location.equals(locationOf(UserCode.class.getName()))
            && (isHidden(className) || CarriedFiles.has(CarriedFiles.LIBRARY + source)));
  }

  private static String locationOf(String className) {
    String file = className.replace('.', '/') + ".class";
    URL url = ClassLoader.getSystemResource(file);
    if (url == null) {
      return "";
    }
    String text = url.toString();
    for (int depth = file.split("/", -1).length; depth > 0; depth--) {
      text = text.substring(0, text.lastIndexOf('/'));
    }
    return text;
  }
}
