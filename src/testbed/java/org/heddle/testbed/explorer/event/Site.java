package org.heddle.testbed.explorer.event;

/**
 * An instruction that has a hook. Class names have slashes.
 *
 * @param source the name of the source file, or empty
 * @param owner the class of the field or method that the instruction names, or empty
 * @param member that field's or method's name, or empty
 * @param descriptor a method's descriptor; "static" for such a field; why a method is not seen;
 *     what a loop tests
 */
public record Site(
    Kind kind,
    String className,
    String method,
    String source,
    int line,
    String owner,
    String member,
    String descriptor) {

  /** Stands for the place of a thread that has not yet been anywhere. */
  public static final Site NOWHERE = new Site(Kind.OTHER, "", "", "", 0, "", "", "");

  /** The descriptor of a loop whose only test is of a field. No count of its own can end it. */
  public static final String TESTS_FIELD = "field";

  /** The same, where the test is of a call without arguments. */
  public static final String TESTS_CALL = "call";

  /** What the instruction does. */
  public enum Kind {
    READ,
    WRITE,
    CALL,
    OTHER
  }

  /** The source file's path from the root package. */
  public String file() {
    return className.substring(0, className.lastIndexOf('/') + 1) + source;
  }

  /** The method that the instruction is in, as {@code SimpleClassName.method}. */
  public String enclosing() {
    return simpleName(className) + "." + method;
  }

  /** The member that the instruction names, as {@code SimpleClassName.member}. */
  public String target() {
    return simpleName(owner) + "." + member;
  }

  /** Whether the instruction is in one of the packages that the JDK keeps for itself. */
  public boolean isInJdk() {
    return className.startsWith("java/")
        || className.startsWith("jdk/")
        || className.startsWith("sun/");
  }

  /** As {@code File.java:line}. */
  public String place() {
    return className.isEmpty() ? "its start" : source + ":" + line;
  }

  private static String simpleName(String type) {
    return type.substring(Math.max(type.lastIndexOf('/'), type.lastIndexOf('$')) + 1);
  }
}
