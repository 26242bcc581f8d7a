package org.heddle.testbed.mutate;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The operator that removes a re-check: a test of shared state that the method has read before, or
 * that comes straight after a write to shared state or the taking of a monitor.
 */
record Rechecks(SourceFile file) {
  void derive() {
    for (IfTree test : file.all(IfTree.class)) {
      inCondition(test, test.getCondition(), null);
    }
  }

  /**
   * @param neutral what makes this part of the condition count for nothing, if it is only a part
   */
  private void inCondition(IfTree test, ExpressionTree part, @Nullable Boolean neutral) {
    if (part instanceof ParenthesizedTree inner) {
      inCondition(test, inner.getExpression(), neutral);
    } else if (part instanceof BinaryTree both
        && part.getKind().name().startsWith("CONDITIONAL_")) {
      boolean and = part.getKind() == Tree.Kind.CONDITIONAL_AND;
      inCondition(test, both.getLeftOperand(), and);
      inCondition(test, both.getRightOperand(), and);
    } else if (file.writesOf(part) == Writes.NONE && isRecheck(test, part)) {
      // Alone, a comparison with what was seen finds it unchanged, and any other test finds no need
      // to act.
      boolean unchanged =
          part.getKind() == Tree.Kind.EQUAL_TO
              && ((BinaryTree) part).getRightOperand() instanceof IdentifierTree;
      file.add(
          Operator.RECHECK_REMOVED,
          part,
          file.replace(
              part,
              "Boolean." + (Objects.requireNonNullElse(neutral, unchanged) ? "TRUE" : "FALSE")));
    }
  }

  private boolean isRecheck(IfTree test, ExpressionTree part) {
    List<String> reads =
        file.within(part, ExpressionTree.class).stream()
            .filter(this::readsSharedState)
            .map(file::text)
            .toList();
    Optional<MethodTree> method = file.methodAround(test);
    if (reads.isEmpty() || method.isEmpty()) {
      return false;
    }
    boolean readBefore =
        file.within(method.get(), ExpressionTree.class).stream()
            .anyMatch(
                earlier ->
                    file.end(earlier) <= file.start(test)
                        && readsSharedState(earlier)
                        && reads.contains(file.text(earlier)));
    if (readBefore || reads.stream().anyMatch(read -> read.matches(".*is(Current|Still).*"))) {
      return true;
    }
    if (!(file.parent(test) instanceof BlockTree block)) {
      return false;
    }
    int place = block.getStatements().indexOf(test);
    return place == 0
        ? file.parent(block) instanceof SynchronizedTree
        : block.getStatements().get(place - 1) instanceof ExpressionStatementTree before
            && file.end(before) >= 0
            && file.writesOf(before) == Writes.VOLATILE
            && SourceFile.callIn(before, "lock.*").isEmpty();
  }

  private boolean readsSharedState(ExpressionTree expression) {
    return file.isVolatile(expression)
        || (expression instanceof MethodInvocationTree call && file.isOfTheLibrary(call));
  }
}
