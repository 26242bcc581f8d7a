package org.heddle.testbed.conformance;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.LevelNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;

/**
 * Finds a model's actions: the operators that {@code Next} chooses among, directly or through
 * others that only choose, such as {@code Step(t) == Read(t) \/ Write(t)}. They are taken from the
 * model and not from its mapping, so that a mapping cannot forget one.
 */
final class ModelActions {
  private static final Set<String> CHOICES =
      Set.of("\\lor", "$DisjList", "$BoundedExists", "$IfThenElse");
  private static final Set<String> CONJUNCTIONS = Set.of("\\land", "$ConjList");

  private ModelActions() {}

  static List<String> of(OpDefNode next) {
    Set<String> names = new LinkedHashSet<>();
    for (LevelNode branch : branchesOf(next.getBody())) {
      if (!isPlainCall(branch)) {
        throw new BadInputException(
            "the model has an action without a name at " + branch.getLocation());
      }
      OpDefNode called = operatorOf(branch);
      names.addAll(onlyChooses(called) ? of(called) : List.of(called.getName().toString()));
    }
    return List.copyOf(names);
  }

  private static boolean onlyChooses(OpDefNode operator) {
    List<LevelNode> branches = branchesOf(operator.getBody());
    if (!branches.stream().allMatch(ModelActions::isPlainCall)) {
      return false;
    }
    List<OpDefNode> called = branches.stream().map(ModelActions::operatorOf).distinct().toList();
    return called.size() > 1 || called.stream().anyMatch(ModelActions::onlyChooses);
  }

  /** Of a conjunction only the first action counts. The others keep history, or leave things be. */
  private static List<LevelNode> branchesOf(LevelNode formula) {
    if (formula instanceof LetInNode let) {
      return branchesOf(let.getBody());
    }
    if (!(formula instanceof OpApplNode applied)) {
      return List.of(formula);
    }
    String operator = applied.getOperator().getName().toString();
    if (!CHOICES.contains(operator) && !CONJUNCTIONS.contains(operator)) {
      return operator.equals("UNCHANGED") ? List.of() : List.of(formula);
    }
    List<LevelNode> branches = new ArrayList<>();
    Stream.of(applied.getArgs())
        .filter(operand -> operand.getLevel() == LevelConstants.ActionLevel)
        .limit(CHOICES.contains(operator) ? Long.MAX_VALUE : 1)
        .forEach(operand -> branches.addAll(branchesOf(operand)));
    return branches;
  }

  /** Whether it applies one of the model's operators to nothing but bound names, such as t. */
  private static boolean isPlainCall(LevelNode formula) {
    return formula instanceof OpApplNode applied
        && applied.getOperator().getKind() == ASTConstants.UserDefinedOpKind
        && Stream.of(applied.getArgs())
            .allMatch(
                argument ->
                    argument instanceof OpApplNode name
                        && name.getOperator() instanceof FormalParamNode);
  }

  private static OpDefNode operatorOf(LevelNode call) {
    return (OpDefNode) ((OpApplNode) call).getOperator();
  }
}
