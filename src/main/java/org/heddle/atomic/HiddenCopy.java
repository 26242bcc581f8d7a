package org.heddle.atomic;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;

/**
 * Makes updaters whose field the compiler takes for a constant.
 *
 * <p>A call on a {@link java.lang.invoke.VarHandle} becomes one instruction only if the handle is a
 * constant. HotSpot does not fold an ordinary final instance field, since reflection could change
 * it. It does fold those of records and of hidden classes. An updater has a superclass and so
 * cannot be a record. Its class is therefore defined a second time, as a hidden class, and the
 * whole way from a {@code static final} updater through its {@link VolatileField} to the handle is
 * constant.
 *
 * <p>No agent or model checker can instrument a hidden class. So a class that is copied has only
 * the field and its getter, and inherits all of its behaviour.
 *
 * @param type the copy. Where none can be made it is the original, which is slower but as correct.
 */
record HiddenCopy(Class<?> type) {
  /** Copies a top-level class of this package whose constructor takes a {@link VolatileField}. */
  static HiddenCopy of(Class<?> original) {
    return of(original, original.getSimpleName() + ".class");
  }

  static HiddenCopy of(Class<?> original, String classFile) {
    try (InputStream bytes = original.getResourceAsStream(classFile)) {
      return new HiddenCopy(
          bytes == null
              ? original
              : MethodHandles.lookup()
                  .defineHiddenClass(bytes.readAllBytes(), false)
                  .lookupClass());
    } catch (IOException | IllegalAccessException | RuntimeException | LinkageError e) {
      return new HiddenCopy(original);
    }
  }

  Object newInstance(VolatileField field) {
    try {
      return type.getDeclaredConstructor(VolatileField.class).newInstance(field);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make an instance of " + type.getName(), e);
    }
  }
}
