package org.heddle.atomic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.atomic.away.Heir;
import org.heddle.atomic.away.Stranger;
import org.heddle.atomic.home.Holder;
import org.junit.jupiter.api.Test;

/** Updaters of fields in named modules. Each test loads the classes afresh, in a module layer. */
class FieldUpdaterModuleTest {
  private static final String API = AtomicIntegerFieldUpdater.class.getName();
  private static final Module TESTS = FieldUpdaterModuleTest.class.getModule();
  private static final String HOME = Holder.class.getPackageName();
  private static final String AWAY = Heir.class.getPackageName();

  @Test
  void aClosedPackageGetsAnErrorThatSaysWhatToAdd() {
    ClassLoader layer = layer(heddle(), home().exports(HOME));
    var refusal =
        assertThrows(
            InaccessibleObjectException.class, () -> increment(layer, Holder.class, "privateInt"));
    assertEquals(
        "Cannot update field \"private volatile int org.heddle.atomic.home.Holder.privateInt\":"
            + " module home does not open org.heddle.atomic.home to Heddle."
            + " Add \"opens org.heddle.atomic.home to org.heddle;\" to its module-info.java,"
            + " or run with --add-opens home/org.heddle.atomic.home=org.heddle",
        refusal.getMessage());
  }

  @Test
  void doingAsTheErrorSaysIsEnough() throws Throwable {
    ClassLoader layer = layer(heddle(), home().opens(HOME, Set.of("org.heddle")));
    assertEquals(1, increment(layer, Holder.class, "privateInt"));
  }

  @Test
  void withHeddleOnTheClassPathThePackageMustBeOpenToAll() throws Throwable {
    String message =
        assertThrows(
                InaccessibleObjectException.class,
                () -> increment(layer(home()), Holder.class, "packageInt"))
            .getMessage();
    assertTrue(message.contains("\"opens " + HOME + ";\""), message);
    assertTrue(message.endsWith("--add-opens home/" + HOME + "=ALL-UNNAMED"), message);
    assertEquals(1, increment(layer(home().opens(HOME)), Holder.class, "packageInt"));
  }

  @Test
  void anExportedPublicFieldNeedsNoOpens() throws Throwable {
    assertEquals(1, increment(layer(heddle(), home().exports(HOME)), Holder.class, "publicInt"));
  }

  @Test
  void aSubclassInAnotherModuleOpensItsOwnPackage() throws Throwable {
    ClassLoader closed = layer(heddle(), home().exports(HOME), away());
    String message =
        assertThrows(
                InaccessibleObjectException.class,
                () -> increment(closed, Heir.class, "protectedInt"))
            .getMessage();
    assertTrue(message.contains("module away does not open " + AWAY), message);
    ClassLoader open =
        layer(heddle(), home().exports(HOME), away().opens(AWAY, Set.of("org.heddle")));
    assertEquals(1, increment(open, Heir.class, "protectedInt"));
  }

  @Test
  void aPackageThatOnlyTheCallerCanSeeMustBeOpenedItself() {
    ClassLoader layer = layer(heddle(), home().exports(HOME, Set.of("away")), away().opens(AWAY));
    String message =
        assertThrows(
                InaccessibleObjectException.class, () -> increment(layer, Heir.class, "publicInt"))
            .getMessage();
    assertTrue(message.contains("module home does not open " + HOME), message);
  }

  @Test
  void aPackageThatIsOpenToHeddleStaysClosedToOthers() {
    ClassLoader layer = layer(heddle(), home().opens(HOME, Set.of("org.heddle")), away());
    var refusal =
        assertThrows(RuntimeException.class, () -> increment(layer, Stranger.class, "publicInt"));
    assertInstanceOf(IllegalAccessException.class, refusal.getCause());
  }

  /** Has the caller make an updater, and increments the field of a new target with it. */
  private static Object increment(ClassLoader layer, Class<?> caller, String field)
      throws Throwable {
    Class<?> api = layer.loadClass(API);
    Class<?> holder = layer.loadClass(Holder.class.getName());
    Class<?> callerInLayer = layer.loadClass(caller.getName());
    try {
      Object updater =
          callerInLayer
              .getMethod("call", Method.class, Object[].class)
              .invoke(
                  null,
                  api.getMethod("newUpdater", Class.class, String.class),
                  new Object[] {holder, field});
      assertTrue(updater.getClass().isHidden(), "the updater is a slow one");
      return api.getMethod("incrementAndGet", Object.class)
          .invoke(updater, callerInLayer.getConstructor().newInstance());
    } catch (InvocationTargetException e) {
      throw e.getCause().getCause();
    }
  }

  private static ModuleDescriptor.Builder heddle() {
    return ModuleDescriptor.newModule("org.heddle").exports("org.heddle.atomic");
  }

  private static ModuleDescriptor.Builder home() {
    return ModuleDescriptor.newModule("home").packages(Set.of(HOME));
  }

  private static ModuleDescriptor.Builder away() {
    return ModuleDescriptor.newModule("away").requires("home").packages(Set.of(AWAY));
  }

  /** One loader for all the modules, which leaves other packages to the class path. */
  private static ClassLoader layer(ModuleDescriptor.Builder... modules) {
    Set<ModuleReference> all =
        Stream.of(modules)
            .map(module -> new FromClassPath(module.build()))
            .collect(Collectors.toSet());
    ModuleFinder finder =
        new ModuleFinder() {
          @Override
          public Optional<ModuleReference> find(String name) {
            return all.stream().filter(module -> module.descriptor().name().equals(name)).findAny();
          }

          @Override
          public Set<ModuleReference> findAll() {
            return all;
          }
        };
    var names = all.stream().map(module -> module.descriptor().name()).toList();
    ModuleLayer boot = ModuleLayer.boot();
    ModuleLayer.Controller controller =
        ModuleLayer.defineModulesWithOneLoader(
            boot.configuration().resolve(finder, ModuleFinder.of(), names),
            List.of(boot),
            Holder.class.getClassLoader());
    // The test must be able to call in. With Heddle on the class path, this is an export to it too.
    for (Module module : controller.layer().modules()) {
      module.getPackages().forEach(name -> controller.addExports(module, name, TESTS));
    }
    return controller.layer().findLoader("home");
  }

  private static final class FromClassPath extends ModuleReference {
    FromClassPath(ModuleDescriptor descriptor) {
      super(descriptor, null);
    }

    @Override
    public ModuleReader open() {
      return new ModuleReader() {
        @Override
        public Optional<URI> find(String name) {
          return Optional.ofNullable(Holder.class.getClassLoader().getResource(name))
              .map(url -> URI.create(url.toString()));
        }

        @Override
        public Stream<String> list() {
          return Stream.empty();
        }

        @Override
        public void close() {}
      };
    }
  }
}
