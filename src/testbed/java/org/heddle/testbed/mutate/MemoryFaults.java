package org.heddle.testbed.mutate;

import static org.heddle.testbed.mutate.SourceFile.nameOf;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** The operators that break up a compare-and-set, or swap writes. */
record MemoryFaults(SourceFile file) {
  private static final String CAS = "compareAndSet|weakCompareAndSet.*";

  void derive() {
    for (MethodInvocationTree call : file.all(MethodInvocationTree.class)) {
      splitCas(call);
      ignoreFailure(call);
    }
    file.all(BlockTree.class).forEach(this::swapWrites);
  }

  private void splitCas(MethodInvocationTree call) {
    boolean exchanges = nameOf(call).startsWith("compareAndExchange");
    if (!file.isOnVarHandle(call) || !(exchanges || nameOf(call).matches(CAS))) {
      return;
    }
    List<String> arguments = call.getArguments().stream().map(file::text).toList();
    int expected = arguments.size() - 2;
    String handle = file.text(((MemberSelectTree) call.getMethodSelect()).getExpression());
    String place = String.join(", ", arguments.subList(0, expected));
    TypeMirror given = file.typeOf(call.getArguments().get(expected));
    // An int may be given for a long, and reading either as a long is always allowed.
    String type =
        !given.getKind().isPrimitive()
            ? "Object"
            : exchanges || given.getKind() == TypeKind.BOOLEAN ? given.toString() : "long";
    String read = "(" + type + ") " + handle + ".getVolatile(" + place + ")";
    String check =
        "if (seenThen == "
            + arguments.get(expected)
            + ") "
            + handle
            + ".setVolatile("
            + (place.isEmpty() ? "" : place + ", ")
            + arguments.get(expected + 1)
            + ");";
    String steps = type + " seenThen = " + read + "; " + check;
    if (file.parent(call) instanceof ExpressionStatementTree statement) {
      file.add(Operator.CAS_SPLIT, call, file.replace(statement, "{ " + steps + " }"));
    } else {
      String result = exchanges ? "seenThen" : "seenThen == " + arguments.get(expected);
      file.add(
          Operator.CAS_SPLIT,
          call,
          file.replace(
              call, "(switch (0) { default -> { " + steps + " yield " + result + "; } })"));
    }
  }

  private void ignoreFailure(MethodInvocationTree call) {
    boolean wrapsCas =
        file.onlyStatementOf(call)
            .filter(
                only ->
                    only instanceof ReturnTree result
                        && result.getExpression() instanceof MethodInvocationTree inner
                        && nameOf(inner).matches(CAS))
            .isPresent();
    if ((nameOf(call).matches(CAS) || wrapsCas)
        && !(file.parent(call) instanceof ExpressionStatementTree)) {
      file.add(Operator.CAS_IGNORED, call, file.replace(call, "(" + file.text(call) + " || true)"));
    }
  }

  /** Two plain writes in a row are under a lock, or to an object that is not yet shared. */
  private void swapWrites(BlockTree block) {
    List<? extends StatementTree> statements =
        block.getStatements().stream().filter(statement -> file.end(statement) >= 0).toList();
    for (int i = 1; i < statements.size(); i++) {
      StatementTree first = statements.get(i - 1);
      StatementTree second = statements.get(i);
      List<Writes> both =
          Stream.of(first, second)
              .map(statement -> isStraight(statement) ? file.writesOf(statement) : Writes.NONE)
              .toList();
      if (!both.contains(Writes.NONE) && both.contains(Writes.VOLATILE)) {
        file.add(
            Operator.WRITES_SWAPPED,
            first,
            file.replace(first, file.text(second)),
            file.replace(second, file.text(first)));
      }
    }
  }

  /**
   * Whether it is one step that neither jumps, waits, locks nor unlocks, perhaps under a condition.
   */
  private boolean isStraight(StatementTree statement) {
    boolean simple =
        file.within(statement, StatementTree.class).stream()
            .allMatch(
                part ->
                    part instanceof ExpressionStatementTree
                        || part instanceof VariableTree
                        || part instanceof IfTree
                        || part instanceof BlockTree);
    return simple
        && file.within(statement, MethodInvocationTree.class).stream()
            .noneMatch(call -> nameOf(call).matches("(un)?lock.*|await.*|park.*|join|invoke.*"));
  }
}
