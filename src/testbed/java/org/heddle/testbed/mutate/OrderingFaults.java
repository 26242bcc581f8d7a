package org.heddle.testbed.mutate;

import static org.heddle.testbed.mutate.SourceFile.nameOf;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import org.heddle.testbed.mutate.Mutant.Edit;

/** The operators that leave every interleaving right, and only order less. */
record OrderingFaults(SourceFile file) {
  private static final String UPDATE =
      "getAnd(Add|Set|Bitwise(Or|And|Xor))|compareAndExchange|weakCompareAndSet";

  void derive() {
    for (MethodInvocationTree call : file.all(MethodInvocationTree.class)) {
      if (file.isOnVarHandle(call)) {
        weakenMode(call, nameOf(call));
      }
    }
    for (VariableTree field : file.all(VariableTree.class)) {
      if (field.getModifiers().getFlags().contains(Modifier.VOLATILE)) {
        file.add(
            Operator.VOLATILE_DROPPED,
            field,
            file.whole(),
            file.replace(field, file.text(field).replaceFirst("volatile ", "")));
        weakenField(field);
      }
    }
  }

  private void weakenMode(MethodInvocationTree call, String name) {
    if (name.matches("get(Volatile|Acquire)|set(Volatile|Release)")) {
      rename(Operator.MODE_WEAKENED, call, name.substring(0, "get".length()));
    }
    if (name.equals("getVolatile") || name.matches(UPDATE)) {
      rename(Operator.VOLATILE_TO_ACQUIRE, call, name.replace("Volatile", "") + "Acquire");
    }
    if (name.equals("setVolatile") || name.matches(UPDATE)) {
      rename(Operator.VOLATILE_TO_RELEASE, call, name.replace("Volatile", "") + "Release");
    }
    if (name.matches("getAcquire|setRelease")) {
      rename(Operator.MODE_TO_OPAQUE, call, name.substring(0, "get".length()) + "Opaque");
    } else if (name.matches("weakCompareAndSet(Acquire|Release)")) {
      rename(Operator.MODE_TO_OPAQUE, call, "weakCompareAndSetPlain");
    } else if (name.equals("compareAndSet")) {
      weakenCas(Operator.VOLATILE_TO_ACQUIRE, call, "compareAndExchangeAcquire");
      weakenCas(Operator.VOLATILE_TO_RELEASE, call, "compareAndExchangeRelease");
    } else if (name.endsWith("Fence")
        && file.parent(call) instanceof ExpressionStatementTree statement) {
      file.add(Operator.FENCE_DROPPED, call, file.replace(statement, "{}"));
    }
  }

  private void rename(Operator operator, MethodInvocationTree call, String name) {
    file.add(operator, call, renamed(call, name));
  }

  private Edit renamed(MethodInvocationTree call, String name) {
    int end = file.end(call.getMethodSelect());
    return new Edit(end - nameOf(call).length(), end, name);
  }

  /** Only an exchange comes in the weaker modes without failing spuriously. */
  private void weakenCas(Operator operator, MethodInvocationTree call, String name) {
    if (file.parent(call) instanceof ExpressionStatementTree) {
      rename(operator, call, name);
      return;
    }
    Tree expected = call.getArguments().get(call.getArguments().size() - 2);
    TypeKind kind = file.typeOf(expected).getKind();
    String type = !kind.isPrimitive() ? "Object" : kind == TypeKind.BOOLEAN ? "boolean" : "long";
    file.add(
        operator,
        call,
        insertion(file.start(call), "((" + type + ") "),
        renamed(call, name),
        insertion(file.end(call), " == (" + file.text(expected) + "))"));
  }

  /**
   * One mutant has the file's assignments to the field only release, and one its reads only
   * acquire.
   */
  private void weakenField(VariableTree field) {
    boolean isStatic = field.getModifiers().getFlags().contains(Modifier.STATIC);
    List<Edit> reads = new ArrayList<>();
    List<Edit> writes = new ArrayList<>();
    for (ExpressionTree use : isStatic ? List.<ExpressionTree>of() : file.usesOf(field)) {
      String owner =
          use instanceof MemberSelectTree select
              ? file.text(select.getExpression())
              : file.classOf(field) + ".this";
      Tree parent = file.parent(use);
      if (parent instanceof AssignmentTree write && write.getVariable().equals(use)) {
        if (file.parent(write) instanceof ExpressionStatementTree && !file.isInConstructor(write)) {
          writes.add(
              new Edit(
                  file.start(write),
                  file.start(write.getExpression()),
                  "WEAKENED.setRelease(" + owner + ", (" + file.erasureOf(field) + ") ("));
          writes.add(insertion(file.end(write), "))"));
        }
      } else if (!(parent instanceof CompoundAssignmentTree
              || parent.getKind().name().endsWith("CREMENT"))
          && file.within(use, ExpressionTree.class).stream()
                  .filter(file.usesOf(field)::contains)
                  .count()
              == 1) {
        reads.add(
            file.replace(
                use,
                "(("
                    + file.typeOf(use).toString().replaceAll("@[\\w.]+ ", "")
                    + ") WEAKENED.getAcquire("
                    + owner
                    + "))"));
      }
    }
    addWithHandle(Operator.VOLATILE_TO_ACQUIRE, field, reads);
    addWithHandle(Operator.VOLATILE_TO_RELEASE, field, writes);
  }

  private void addWithHandle(Operator operator, VariableTree field, List<Edit> edits) {
    if (edits.isEmpty()) {
      return;
    }
    String handle =
        " private static final java.lang.invoke.VarHandle WEAKENED = org.heddle.internal.Fields.handle(java.lang.invoke.MethodHandles.lookup(), \"%s\", %s.class);"
            .formatted(field.getName(), file.erasureOf(field));
    List<Edit> all = new ArrayList<>(List.of(insertion(file.start(field), handle.strip() + " ")));
    edits.forEach(
        edit ->
            all.add(
                new Edit(
                    edit.start(),
                    edit.end(),
                    edit.text().replace("WEAKENED", file.classOf(field) + ".WEAKENED"))));
    file.add(operator, field, file.whole(), all.toArray(new Edit[0]));
  }

  private static Edit insertion(int position, String text) {
    return new Edit(position, position, text);
  }
}
