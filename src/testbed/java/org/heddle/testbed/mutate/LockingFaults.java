package org.heddle.testbed.mutate;

import static org.heddle.testbed.mutate.SourceFile.callIn;
import static org.heddle.testbed.mutate.SourceFile.nameOf;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.WhileLoopTree;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import org.heddle.testbed.mutate.Mutant.Edit;

/** The operators that change locking, waiting and waking. */
record LockingFaults(SourceFile file) {
  private static final String WAKE_UP = "signal.*|notify.*|unpark|wake.*";
  private static final String WAIT = "await.*|wait|park.*|pause";

  void derive() {
    file.all(SynchronizedTree.class).forEach(this::inMonitor);
    file.all(MethodTree.class).forEach(this::synchronizedMethod);
    file.all(TryTree.class).forEach(this::underLock);
    file.all(WhileLoopTree.class).forEach(this::waitOnce);
    file.all(ExpressionStatementTree.class).forEach(this::wakeUp);
  }

  private void inMonitor(SynchronizedTree section) {
    BlockTree body = section.getBlock();
    file.add(Operator.LOCK_REMOVED, section, new Edit(file.start(section), file.start(body), ""));
    lastOfSeveral(body)
        .ifPresent(
            last ->
                file.add(
                    Operator.LOCK_RELEASED_EARLY,
                    last,
                    new Edit(file.start(last), file.start(last), "} { ")));
  }

  private void synchronizedMethod(MethodTree method) {
    if (method.getModifiers().getFlags().contains(Modifier.SYNCHRONIZED)) {
      file.add(
          Operator.LOCK_REMOVED,
          method,
          file.replace(
              method.getModifiers(), file.text(method.getModifiers()).replace("synchronized", "")));
    }
  }

  /** A try block that follows a call of lock, and whose finally block gives the lock up. */
  private void underLock(TryTree section) {
    if (section.getFinallyBlock() == null || !(file.parent(section) instanceof BlockTree block)) {
      return;
    }
    List<? extends StatementTree> before =
        block.getStatements().subList(0, block.getStatements().indexOf(section));
    Optional<MethodInvocationTree> taking =
        before.stream()
            .flatMap(statement -> callIn(statement, "lock|lockInterruptibly").stream())
            .reduce((earlier, later) -> later);
    if (taking.isEmpty() || !(taking.get().getMethodSelect() instanceof MemberSelectTree select)) {
      return;
    }
    String lock = file.text(select.getExpression());
    // Giving the lock up at once and taking it back at the end suits every way of unlocking.
    file.add(Operator.LOCK_REMOVED, section, without(lock, section.getBlock()));
    lastOfSeveral(section.getBlock())
        .ifPresent(last -> file.add(Operator.LOCK_RELEASED_EARLY, last, without(lock, last)));
  }

  private Edit without(String lock, StatementTree statement) {
    return file.replace(
        statement,
        "{ "
            + lock
            + ".unlock(); try { "
            + file.text(statement)
            + " } finally { "
            + lock
            + ".lock(); } }");
  }

  /** The last statement that does something, unless it is the only one. */
  private static Optional<StatementTree> lastOfSeveral(BlockTree body) {
    List<? extends StatementTree> working =
        body.getStatements().stream()
            .filter(
                statement ->
                    !(statement instanceof ReturnTree result
                        && (result.getExpression() instanceof LiteralTree
                            || result.getExpression() instanceof IdentifierTree)))
            .toList();
    return working.size() > 1 ? Optional.of(working.get(working.size() - 1)) : Optional.empty();
  }

  private void waitOnce(WhileLoopTree loop) {
    if (file.within(loop.getStatement(), MethodInvocationTree.class).stream()
        .anyMatch(call -> nameOf(call).matches(WAIT))) {
      file.add(
          Operator.WAIT_ONCE,
          loop,
          new Edit(file.start(loop), file.start(loop) + "while".length(), "if"));
    }
  }

  private void wakeUp(ExpressionStatementTree statement) {
    callIn(statement, WAKE_UP)
        .ifPresent(call -> file.add(Operator.WAKE_UP_DROPPED, call, file.replace(statement, "{}")));
    callIn(statement, "(signal|notify|wake)All")
        .ifPresent(
            call -> {
              int end = file.end(call.getMethodSelect());
              file.add(Operator.SIGNAL_ONE, call, new Edit(end - "All".length(), end, ""));
            });
  }
}
