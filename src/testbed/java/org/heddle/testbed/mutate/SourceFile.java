package org.heddle.testbed.mutate;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.heddle.testbed.mutate.Mutant.Edit;
import org.jspecify.annotations.Nullable;

/**
 * One file of the library, parsed and with its names resolved, and the mutants found in it so far.
 */
final class SourceFile {
  final List<Mutant> mutants = new ArrayList<>();

  private final Trees trees;
  private final CompilationUnitTree unit;
  private final String path;
  private final String source;
  private final IdentityHashMap<Tree, TreePath> paths = new IdentityHashMap<>();
  private final List<Tree> inOrder = new ArrayList<>();
  private final Map<String, Integer> namesakes = new HashMap<>();

  SourceFile(Trees trees, CompilationUnitTree unit, String source) {
    this.trees = trees;
    this.unit = unit;
    this.source = source;
    path = unit.getSourceFile().getName();
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        // What the compiler has added, such as a default constructor, has no text.
        if (tree != null && end(tree) >= 0) {
          paths.put(tree, new TreePath(getCurrentPath(), tree));
          inOrder.add(tree);
          super.scan(tree, null);
        }
        return null;
      }
    }.scan(new TreePath(unit), null);
  }

  /** Every tree of the type, in the order of the source. */
  <T extends Tree> List<T> all(Class<T> type) {
    return inOrder.stream().filter(type::isInstance).map(type::cast).toList();
  }

  <T extends Tree> List<T> within(Tree outer, Class<T> type) {
    return all(type).stream()
        .filter(tree -> start(tree) >= start(outer) && end(tree) <= end(outer))
        .toList();
  }

  Tree parent(Tree tree) {
    return pathOf(tree).getParentPath().getLeaf();
  }

  Optional<MethodTree> methodAround(Tree tree) {
    return StreamSupport.stream(pathOf(tree).spliterator(), false)
        .filter(MethodTree.class::isInstance)
        .map(MethodTree.class::cast)
        .findFirst();
  }

  int start(Tree tree) {
    return (int) trees.getSourcePositions().getStartPosition(unit, tree);
  }

  int end(Tree tree) {
    return (int) trees.getSourcePositions().getEndPosition(unit, tree);
  }

  String text(Tree tree) {
    return source.substring(start(tree), end(tree));
  }

  Edit replace(Tree tree, String text) {
    return new Edit(start(tree), end(tree), text);
  }

  Writes writesOf(Tree tree) {
    return Writes.of(trees, pathOf(tree));
  }

  TypeMirror typeOf(Tree tree) {
    return trees.getTypeMirror(pathOf(tree));
  }

  /** Whether the expression names a volatile field. */
  boolean isVolatile(Tree tree) {
    Element named = trees.getElement(pathOf(tree));
    return named != null && named.getModifiers().contains(Modifier.VOLATILE);
  }

  /** The expressions that name a field. */
  List<ExpressionTree> usesOf(VariableTree field) {
    Element declared = trees.getElement(pathOf(field));
    return all(ExpressionTree.class).stream()
        .filter(tree -> tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
        .filter(tree -> declared.equals(trees.getElement(pathOf(tree))))
        .toList();
  }

  String classOf(VariableTree field) {
    return ((ClassTree) parent(field)).getSimpleName().toString();
  }

  /** The field's type, as a class literal or a cast can name it. */
  String erasureOf(VariableTree field) {
    TypeMirror type = typeOf(field);
    return type.getKind() == TypeKind.TYPEVAR
        ? "Object"
        : type.toString().replaceAll("@[\\w.]+ |<.*>", "").replace(" ", "");
  }

  boolean isInConstructor(Tree tree) {
    return methodAround(tree)
        .filter(method -> method.getName().contentEquals("<init>"))
        .isPresent();
  }

  boolean isOnVarHandle(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        && typeOf(select.getExpression()).toString().equals(VarHandle.class.getName());
  }

  /** The one statement of the library's method that is called, if it has no other. */
  Optional<StatementTree> onlyStatementOf(MethodInvocationTree call) {
    MethodTree callee =
        trees.getElement(pathOf(call)) instanceof ExecutableElement method
            ? trees.getTree(method)
            : null;
    return callee == null
            || callee.getBody() == null
            || callee.getBody().getStatements().size() != 1
        ? Optional.empty()
        : Optional.of(callee.getBody().getStatements().get(0));
  }

  boolean isOfTheLibrary(MethodInvocationTree call) {
    return trees.getElement(pathOf(call)) instanceof ExecutableElement method
        && trees.getTree(method) != null;
  }

  static String nameOf(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        ? select.getIdentifier().toString()
        : call.getMethodSelect().toString();
  }

  /** The call that a statement consists of, if it is one whose name matches. */
  static Optional<MethodInvocationTree> callIn(Tree statement, String names) {
    return statement instanceof ExpressionStatementTree expression
            && expression.getExpression() instanceof MethodInvocationTree call
            && nameOf(call).matches(names)
        ? Optional.of(call)
        : Optional.empty();
  }

  /** Adds a mutant that a check meets when it runs any line of the tree. */
  void add(Operator operator, Tree place, Edit... edits) {
    add(operator, place, place, edits);
  }

  /** Adds a mutant that a check meets when it runs any line of {@code scope}. */
  void add(Operator operator, Tree place, Tree scope, Edit... edits) {
    String member =
        place instanceof VariableTree field && parent(field) instanceof ClassTree
            ? field.getName().toString()
            : methodAround(place).map(method -> method.getName().toString()).orElse("<init>");
    if (member.matches("<init>|readObject|writeObject")) {
      return; // No other thread can have the object yet.
    }
    String name =
        path.replaceFirst(".*/(\\w+/\\w+)\\.java", "$1").replace('/', '.')
            + "."
            + member
            + "."
            + operator;
    int number = namesakes.merge(name, 1, Integer::sum);
    Set<Integer> lines =
        IntStream.rangeClosed(lineAt(start(scope)), lineAt(end(scope)))
            .boxed()
            .collect(Collectors.toSet());
    mutants.add(
        new Mutant(
            number == 1 ? name : name + "-" + number,
            operator,
            path,
            lineAt(start(place)),
            lines,
            List.of(edits)));
  }

  Tree whole() {
    return unit;
  }

  private int lineAt(int position) {
    return (int) unit.getLineMap().getLineNumber(position);
  }

  private TreePath pathOf(Tree tree) {
    return Objects.requireNonNull(paths.get(tree));
  }
}
