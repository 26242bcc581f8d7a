package org.heddle.testbed.explorer.runtime;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.instrument.Agent;
import org.heddle.testbed.explorer.instrument.Region;
import org.heddle.testbed.explorer.instrument.UnsafeAccess;
import org.heddle.testbed.explorer.instrument.Visibility;
import org.jspecify.annotations.Nullable;

/** A site that some run has visited, with what has been found out about it. */
final class LinkedSite {
  private static final Pattern LIBRARY =
      Pattern.compile("(javax?|jdk|sun)/|org/heddle/(?!testbed/)");

  private static @Nullable LinkedSite[] byNumber = new LinkedSite[0];
  private static int linked;

  /** Whose code a site is in. */
  enum Layer {
    /** The JDK, or Heddle's library. */
    LIBRARY,
    /** A logging or mocking library. */
    TOOL,
    OWN
  }

  final Site site;
  final Layer layer;
  final boolean isCall;
  final boolean isTrusted;

  /** Whether that goes for a thread that gets here, whoever has called it. */
  final boolean decidesTrust;

  /** Whether it is in the trusted code of the JDK's locks, and whether in a reentrant one's own. */
  final boolean isInLocks;

  final boolean isInReentrantLock;
  final boolean isInForkJoinPool;
  final boolean callsByReflection;

  /** Counted from 0, in the order of the first visits. */
  final int index;

  final boolean writes;
  final boolean isStatic;

  /** Whether a thread that gets here counts as being here, and not still at its last call. */
  final boolean isShown;

  /** The last {@link Coverage} that it was added to. */
  @Nullable Coverage covered;

  private Layout.@Nullable Field field;
  private @Nullable Layout lastArray;
  private @Nullable UnsafeAccess unsafe;
  private @Nullable String target;

  private LinkedSite(Site site) {
    this.site = site;
    index = linked++;
    writes = site.kind() == Site.Kind.WRITE;
    isStatic = site.descriptor().equals("static");
    String type = site.className();
    // The class of a mock has another name in each JVM.
    isShown = !Visibility.isPrimitive(type) && !type.contains("$MockitoMock$");
    layer = Region.isTool(type) ? Layer.TOOL : isOfLibrary(type) ? Layer.LIBRARY : Layer.OWN;
    isInForkJoinPool = type.startsWith("java/util/concurrent/ForkJoinPool");
    isCall = site.kind() == Site.Kind.CALL;
    isTrusted = TrustedCode.covers(type);
    isInLocks = isTrusted && type.startsWith("java/util/concurrent/locks/");
    isInReentrantLock = isInLocks && type.contains("/Reentrant");
    decidesTrust = isShown && !TrustedCode.keepsOwner(site);
    callsByReflection =
        isCall && site.member().startsWith("invoke") && site.owner().startsWith("java/lang/");
  }

  static boolean isOfLibrary(String type) {
    return LIBRARY.matcher(type).lookingAt();
  }

  static LinkedSite of(int number) {
    LinkedSite known = number < byNumber.length ? byNumber[number] : null;
    return known != null ? known : link(number);
  }

  /** The field that the instruction accesses in this object or class. Null if it will throw. */
  Layout.@Nullable Field field(Object owner) {
    if (field == null) {
      String named = site.owner().replace('/', '.');
      Class<?> type = isStatic ? (Class<?>) owner : owner.getClass();
      while (!isStatic && type != null && !type.getName().equals(named)) {
        type = type.getSuperclass();
      }
      field = Layout.resolve(type, site.member());
    }
    return field;
  }

  Layout layoutOf(Object array) {
    Layout layout = lastArray;
    if (layout == null || layout.type != array.getClass()) {
      layout = Layout.of(array.getClass());
      lastArray = layout;
    }
    return layout;
  }

  UnsafeAccess unsafe() {
    if (unsafe == null) {
      unsafe = Objects.requireNonNull(UnsafeAccess.of(site.member(), site.descriptor()));
    }
    return unsafe;
  }

  String target() {
    if (target == null) {
      target = site.target();
    }
    return target;
  }

  private static LinkedSite link(int number) {
    if (number >= byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, number + number / 4 + 1);
    }
    LinkedSite site = new LinkedSite(Agent.sites().get(number));
    byNumber[number] = site;
    return site;
  }
}
