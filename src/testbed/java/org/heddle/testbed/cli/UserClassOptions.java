package org.heddle.testbed.cli;

import java.io.File;
import java.nio.file.Path;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.verify.UserClass;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Names a class of the user's, and where it is found. */
final class UserClassOptions {
  @Parameters(
      paramLabel = "FILE.java|CLASS",
      description = "A source file, or the full name of a class.")
  private String subject = "";

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "CP",
      description = "Where the class, or what it needs, is found.")
  private String classPath = "";

  /** Compiles or finds another class, which may use this one. */
  UserClass loadBeside(UserClass code, String other, Workspace workspace) {
    return code.beside(other, classPath, workspace.newFolder("classes"));
  }

  /** Compiles or finds the class. */
  UserClass load(Workspace workspace) {
    if (subject.endsWith(".java")) {
      return UserClass.compiled(Path.of(subject), classPath, workspace.newFolder("classes"));
    }
    if (subject.contains("/") || subject.contains(File.separator)) {
      throw new BadInputException(
          subject
              + " is neither a class's name nor a .java file. Give a jar or a folder of classes with --classpath");
    }
    return UserClass.named(subject, classPath);
  }
}
