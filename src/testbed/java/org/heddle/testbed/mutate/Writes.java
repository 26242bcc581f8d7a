package org.heddle.testbed.mutate;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.lang.invoke.VarHandle;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The strongest write to a field that some code makes, itself or by the methods that it calls. */
enum Writes {
  NONE,
  PLAIN,
  VOLATILE;

  private static final int CALLS_FOLLOWED = 2;

  static Writes of(Trees trees, TreePath code) {
    return of(trees, code, CALLS_FOLLOWED);
  }

  private static Writes of(Trees trees, TreePath code, int depth) {
    Set<Writes> found = EnumSet.of(NONE);
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitAssignment(AssignmentTree tree, @Nullable Void unused) {
        assigned(tree.getVariable());
        return super.visitAssignment(tree, null);
      }

      @Override
      public @Nullable Void visitCompoundAssignment(
          CompoundAssignmentTree tree, @Nullable Void unused) {
        assigned(tree.getVariable());
        return super.visitCompoundAssignment(tree, null);
      }

      @Override
      public @Nullable Void visitUnary(UnaryTree tree, @Nullable Void unused) {
        if (tree.getKind().name().endsWith("CREMENT")) {
          assigned(tree.getExpression());
        }
        return super.visitUnary(tree, null);
      }

      @Override
      public @Nullable Void visitMethodInvocation(
          MethodInvocationTree call, @Nullable Void unused) {
        Element method = trees.getElement(getCurrentPath());
        TreePath body = method == null || depth == 0 ? null : trees.getPath(method);
        String name = SourceFile.nameOf(call);
        if (method != null
            && String.valueOf(method.getEnclosingElement()).equals(VarHandle.class.getName())) {
          found.add(name.matches("get(Volatile|Acquire|Opaque)?|.*Fence") ? NONE : VOLATILE);
        } else {
          found.add(
              name.equals("setExclusiveOwnerThread")
                  ? PLAIN
                  : body == null ? NONE : of(trees, body, depth - 1));
        }
        return super.visitMethodInvocation(call, null);
      }

      private void assigned(Tree target) {
        Element field = trees.getElement(new TreePath(getCurrentPath(), target));
        if (field != null && field.getKind() == ElementKind.FIELD) {
          found.add(field.getModifiers().contains(Modifier.VOLATILE) ? VOLATILE : PLAIN);
        }
      }
    }.scan(code, null);
    return Collections.max(found);
  }
}
