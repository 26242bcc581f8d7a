package org.heddle.testbed.explorer.instrument;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.file.Files;
import java.security.ProtectionDomain;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.instrument.ClassContext.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Instruments a class of {@code java.base} afresh when another agent, such as Mockito's, changes
 * it. The copy that was made ahead of time has no stack map frames, and from Java 24 on the JVM
 * verifies whatever is redefined.
 */
final class JdkRetransformer implements ClassFileTransformer {
  private final SiteTable sites;

  JdkRetransformer(SiteTable sites) {
    this.sites = sites;
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (redefined == null || module != Object.class.getModule()) {
      return null;
    }
    boolean wasOn = Hooks.suspend();
    try {
      byte[] original = Files.readAllBytes(InstrumentedJdk.original().resolve(name + ".class"));
      return ClassInstrumenter.instrument(
          original, sites, ClassLoader.getPlatformClassLoader(), Origin.VERIFIED_JDK);
    } catch (IOException e) {
      throw new UncheckedIOException(e); // The JVM then keeps the class as it is.
    } finally {
      Hooks.resume(wasOn);
    }
  }
}
