package org.heddle.testbed.contract;

import java.util.List;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;

/** The calls that scenarios make on a list, beside those of {@link ElementOps}. */
public final class ListOps {
  /** Gets one index after another until there is none, and gives the list of elements. */
  public static final Op<List<Object>> GET_EACH =
      Op.of(
          "get each",
          list -> {
            List<Object> seen = UnobservedState.newList();
            try {
              for (int index = 0; ; index++) {
                UnobservedState.add(seen, list.get(index));
              }
            } catch (IndexOutOfBoundsException end) {
              return seen;
            }
          });

  private ListOps() {}

  public static Op<List<Object>> get(int index) {
    return indexed("get(" + index + ")", list -> list.get(index));
  }

  public static Op<List<Object>> set(int index, Object element) {
    return indexed("set(" + index + ", " + element + ")", list -> list.set(index, element));
  }

  public static Op<List<Object>> insert(int index, Object element) {
    Op.Action<List<Object>> insertion = list -> list.add(index, element);
    return indexed("add(" + index + ", " + element + ")", insertion.asBody());
  }

  public static Op<List<Object>> removeAt(int index) {
    return indexed("remove(index " + index + ")", list -> list.remove(index));
  }

  public static Op<List<Object>> indexOf(Object element) {
    return Op.of("indexOf(" + element + ")", list -> list.indexOf(element));
  }

  public static Op<List<Object>> lastIndexOf(Object element) {
    return Op.of("lastIndexOf(" + element + ")", list -> list.lastIndexOf(element));
  }

  /** An op for which every subclass of IndexOutOfBoundsException is the same result. */
  static Op<List<Object>> indexed(String name, Op.Body<List<Object>> call) {
    return Op.of(
        name,
        list -> {
          try {
            return call.apply(list);
          } catch (IndexOutOfBoundsException e) {
            return new Thrown(IndexOutOfBoundsException.class);
          }
        });
  }
}
