package org.heddle.atomic.home;

import java.lang.reflect.Method;

/** Fields of every access, and classes in their package that call a factory. */
@SuppressWarnings({"unused", "EffectivelyPrivate"}) // The members are reached by reflection.
public class Holder {
  public volatile int publicInt;
  protected volatile int protectedInt;
  volatile int packageInt;
  private volatile int privateInt;

  public volatile long publicLong;
  protected volatile long protectedLong;
  volatile long packageLong;
  private volatile long privateLong;

  public volatile String publicText;
  protected volatile String protectedText;
  volatile String packageText;
  private volatile String privateText;

  public volatile Integer boxed;
  public volatile short small;
  public int plainInt;
  public long plainLong;
  public String plainText;
  public static volatile int staticInt;
  public static volatile long staticLong;
  public static volatile String staticText;

  public static Object call(Method factory, Object[] arguments) throws Exception {
    return factory.invoke(null, arguments);
  }

  /** A nestmate, which is also a holder that only its package can see. */
  private static final class Secret {
    public volatile int publicInt;

    public static Object call(Method factory, Object[] arguments) throws Exception {
      return factory.invoke(null, arguments);
    }
  }

  /** A holder that the JVM takes for public. */
  protected static class Guarded {
    public volatile int publicInt;
  }
}
