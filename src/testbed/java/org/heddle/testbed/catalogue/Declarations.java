package org.heddle.testbed.catalogue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.overlay.OverlayLoader;
import org.jspecify.annotations.Nullable;

/** What one {@link Claims} class declares. */
public final class Declarations {
  private static final Map<String, Declarations> BY_CLASS = new HashMap<>();

  /** Where the classes in that map have come from. */
  private static ClassLoader loader = OverlayLoader.current();

  private final Class<? extends Claims> declaredBy;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Class<?>, List<OneThreadCheck>> oneThreadChecks = new HashMap<>();

  private Declarations(Class<? extends Claims> declaredBy) {
    this.declaredBy = declaredBy;
  }

  /** The declarations of the {@link Claims} class with this binary name. */
  public static synchronized Declarations of(String className) {
    if (!loader.equals(OverlayLoader.current())) {
      loader = OverlayLoader.current();
      BY_CLASS.clear();
    }
    // Not computeIfAbsent, since one class may ask for another's as it declares its own.
    Declarations known = BY_CLASS.get(className);
    if (known == null) {
      known = collect(className);
      BY_CLASS.put(className, known);
    }
    return known;
  }

  /** Starts declaring what is claimed of a class. */
  public Subject about(Class<?> type) {
    return new Subject(type);
  }

  /** Declares a claim that has been put together elsewhere. */
  public void add(Claim claim) {
    entries.add(claim);
  }

  /** Declares a lesson. Its name is in lower case, with hyphens. */
  public void lesson(String name, Class<?> program, String story, Lesson.Part... parts) {
    require(parts.length > 0, name + " has no parts");
    entries.add(new Lesson(requireWellFormed(name), program, story, List.of(parts), declaredBy));
  }

  /** The class whose claims are being declared. */
  public final class Subject {
    private final Class<?> type;

    private Subject(Class<?> type) {
      this.type = type;
    }

    public Class<?> type() {
      return type;
    }

    /** Declares a guarantee. Its full name is the class's simple name, a dot, and this name. */
    public Subject claim(String name, String statement, Check... checks) {
      for (Check check : checks) {
        if (check instanceof OneThreadCheck alone) {
          onOneThread(alone);
        }
      }
      return add(name, statement, null, checks);
    }

    /** Adds checks to the claim that has been declared last. They run after its others. */
    public Subject alsoBy(List<Check> more) {
      Claim last = (Claim) entries.remove(entries.size() - 1);
      entries.add(
          new Claim(
              last.name(),
              type,
              last.statement(),
              List.of(Check.all(last.checks(), more.toArray(Check[]::new))),
              last.refutedBy(),
              declaredBy));
      return this;
    }

    /**
     * Declares something that does not hold. Each check must find a violation of the given kind.
     */
    public Subject nonClaim(String name, String statement, Failure refutedBy, Check... checks) {
      return add(name, statement, refutedBy, checks);
    }

    /**
     * Adds a test that a race's patched class must pass to count as a concurrency fault. Each
     * linearizability check of a claim is one already.
     */
    public Subject onOneThread(OneThreadCheck check) {
      oneThreadChecks.computeIfAbsent(type, key -> new ArrayList<>()).add(check);
      return this;
    }

    private Subject add(
        String name, String statement, @Nullable Failure refutedBy, Check... checks) {
      String full = type.getSimpleName() + "." + requireWellFormed(name);
      require(checks.length > 0, full + " has no checks");
      entries.add(new Claim(full, type, statement, List.of(checks), refutedBy, declaredBy));
      return this;
    }
  }

  /** The tests of whether the named claim's class works on one thread. */
  public List<OneThreadCheck> oneThreadChecks(String claim) {
    return find(claim) instanceof Claim found
        ? oneThreadChecks.getOrDefault(found.type(), List.of())
        : List.of();
  }

  List<Entry> entries() {
    return entries;
  }

  Declared find(String name) {
    for (Entry entry : entries) {
      if (entry.name().equals(name) && entry instanceof Declared declared) {
        return declared;
      }
    }
    throw new IllegalArgumentException(declaredBy.getName() + " does not declare " + name);
  }

  static String requireWellFormed(String name) {
    require(
        name.matches("[a-zA-Z0-9]+(-[a-zA-Z0-9]+)*"),
        "\"" + name + "\" is not words joined by hyphens");
    return name;
  }

  private static Declarations collect(String className) {
    try {
      Class<? extends Claims> type =
          Class.forName(className, true, loader).asSubclass(Claims.class);
      Declarations declarations = new Declarations(type);
      type.getConstructor().newInstance().declare(declarations);
      return declarations;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(className + " must be a public class with a public constructor", e);
    }
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
