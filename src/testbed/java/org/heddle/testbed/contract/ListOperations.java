package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.OperationTable.fail;
import static org.heddle.testbed.contract.OperationTable.listOf;
import static org.heddle.testbed.workload.Operation.Effect.ADDS;
import static org.heddle.testbed.workload.Operation.Effect.NONE;
import static org.heddle.testbed.workload.Operation.Effect.PUTS;
import static org.heddle.testbed.workload.Operation.Effect.TAKES;
import static org.heddle.testbed.workload.Operation.Effect.TRAVERSES;
import static org.heddle.testbed.workload.Operation.Kind.ALONE;
import static org.heddle.testbed.workload.Operation.Kind.BULK_READ;
import static org.heddle.testbed.workload.Operation.Kind.BULK_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.INSERT;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_READ;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.READ;
import static org.heddle.testbed.workload.Operation.Kind.REMOVE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Effect;
import org.heddle.testbed.workload.Operation.Kind;

/** The methods of lists. */
record ListOperations(OperationTable<List<Object>> table) {
  void addAll() {
    table.add(INSERT, ADDS, "add({new})", (list, call) -> list.add(call.get(0)));
    indexed(REMOVE, TAKES, "remove(index {index})", (list, call) -> list.remove(call.index()));
    indexed(READ, NONE, "get({index})", (list, call) -> list.get(call.index()));
    indexed(
        OTHER_WRITE,
        PUTS,
        "set({index}, {new})",
        (list, call) -> list.set(call.index(), call.get(1)));
    indexed(
        OTHER_WRITE,
        ADDS,
        "add({index}, {new})",
        (list, call) -> {
          list.add(call.index(), call.get(1));
          return Op.DONE;
        });
    table.add(OTHER_READ, "indexOf({key})", (list, call) -> list.indexOf(call.get(0)));
    table.add(OTHER_READ, "lastIndexOf({key})", (list, call) -> list.lastIndexOf(call.get(0)));
    table.add(ALONE, ADDS, "add({key})", (list, call) -> list.add(call.get(0)));
    table.add(ENDING, TAKES, ListOps.GET_EACH);
    indexed(
        BULK_WRITE,
        ADDS,
        "addAll({index}, [{new}, {new}])",
        (list, call) -> list.addAll(call.index(), listOf(call.get(1), call.get(2))));
    table.run(
        BULK_WRITE,
        NONE,
        "sort(descending)",
        (list, call) -> list.sort(Comparator.comparingInt(call.elements::numberOf).reversed()));
    table.run(
        BULK_WRITE, NONE, "replaceAll(keep)", (list, none) -> list.replaceAll(element -> element));
    table.run(
        BULK_WRITE, NONE, "replaceAll(throw)", (list, none) -> list.replaceAll(element -> fail()));
    table.run(
        ALONE,
        NONE,
        "replaceAll(plus one)",
        (list, call) ->
            list.replaceAll(element -> call.elements.value(call.elements.numberOf(element) + 1)));
    addViews();
    QueueOperations.addByElement(table);
    CollectionOperations.of(table).addAll(true, true);
    CollectionOperations.of(table).addEquality(ArrayList::new);
  }

  private void addViews() {
    table.add(
        BULK_READ,
        TRAVERSES,
        "listIterator(): iterate",
        (list, none) -> ElementOps.rest(list.listIterator()));
    indexed(
        ALONE,
        NONE,
        "listIterator({index}): iterate backwards",
        (list, call) -> {
          List<Object> seen = UnobservedState.newList();
          for (ListIterator<Object> places = list.listIterator(call.index());
              places.hasPrevious(); ) {
            UnobservedState.add(seen, places.previousIndex() + " before " + places.nextIndex());
            UnobservedState.add(seen, places.previous());
          }
          return seen;
        });
    indexed(
        ALONE,
        NONE,
        "listIterator({index}): add({new}), set({new})",
        (list, call) -> {
          ListIterator<Object> places = list.listIterator(call.index());
          places.add(call.get(1));
          Object added = places.previous();
          places.set(call.get(2));
          return added;
        });
    subList("iterate", (part, none) -> ElementOps.rest(part.iterator()));
    subList(
        "clear()",
        (part, none) -> {
          part.clear();
          return Op.DONE;
        });
  }

  /** A call on the view of the one element at an index. */
  private void subList(String template, Operation.Body<List<Object>> body) {
    indexed(
        ALONE,
        NONE,
        "subList(one at {index})." + template,
        (list, call) -> body.apply(list.subList(call.index(), call.index() + 1), call));
  }

  /** Every subclass of IndexOutOfBoundsException is the same result. */
  private void indexed(
      Kind kind, Effect effect, String template, Operation.Body<List<Object>> body) {
    table.add(
        kind,
        effect,
        template,
        (list, call) -> {
          try {
            return body.apply(list, call);
          } catch (IndexOutOfBoundsException e) {
            return new Thrown(IndexOutOfBoundsException.class);
          }
        });
  }
}
