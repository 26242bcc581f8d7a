package org.heddle.testbed.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.tlc.TlcConfig;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tlc2.tool.Action;
import tlc2.tool.EvalControl;
import tlc2.tool.ITool;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.util.FP64;
import tlc2.value.impl.Value;

/**
 * A model in one config, with its mapping's formulas, for TLC to evaluate. Only the states that the
 * code leads to are ever computed. TLC keeps static state, so a JVM can have only one of these.
 */
final class Model {
  private static final String MODULE = "Mapped";
  private static final String NEXT = "Next";

  /** What a mapping's formulas may name, besides the model's own. */
  record Scope(Value thread, Value event, Value outcome) {}

  private record Move(long from, String action, String thread) {}

  private final ITool tool;
  private final Map<String, OpDefNode> formulas = new HashMap<>();
  private final Map<Long, TLCState> states = new HashMap<>();
  private final Map<Move, List<Long>> successors = new HashMap<>();

  /** Writes a module beside the model's own, which must be in the working folder. */
  Model(String name, TlcConfig config, Mapping mapping) throws IOException {
    List<String> actions =
        Stream.concat(mapping.actions().stream(), mapping.absent.stream()).distinct().toList();
    List<String> all = Stream.concat(actions.stream(), mapping.expressions().stream()).toList();
    StringBuilder module = new StringBuilder();
    module.append(
        "---- MODULE %s ----\nEXTENDS %s, Integers, Sequences, FiniteSets, TLC\n"
            .formatted(MODULE, config.comment("module").orElse(name)));
    String definitions =
        mapping.definitions.isEmpty()
            ? ""
            : "LET " + String.join("\n    ", mapping.definitions) + "\nIN ";
    for (int i = 0; i < all.size(); i++) {
      // With Next beside it, no formula can make a step that the model does not have.
      String formula = i < actions.size() ? all.get(i) + " /\\ " + NEXT : all.get(i);
      module.append(
          "%s%d(t, event, outcome, null) ==\n%s(%s)\n".formatted(MODULE, i, definitions, formula));
    }
    Files.writeString(Path.of(MODULE + ".tla"), module + "====\n");
    // Under symmetry, states that differ in the names of their threads would count as one.
    Files.writeString(
        Path.of(MODULE + ".cfg"), config.text().replaceAll("(?m)^(SYMMETRY|VIEW)\\b.*$", ""));
    FP64.Init();
    tool = new FastTool(MODULE, MODULE);
    for (int i = 0; i < all.size(); i++) {
      formulas.put(all.get(i), tool.getRootModule().getOpDef(MODULE + i));
    }
    if (!(tool.getNextStateSpec().pred instanceof OpApplNode next
        && next.getOperator().getName().toString().equals(NEXT))) {
      throw new BadInputException(config.name() + " must specify " + NEXT + " as its steps");
    }
  }

  List<String> actions() {
    return ModelActions.of(tool.getRootModule().getOpDef(NEXT));
  }

  List<Long> initialStates() {
    return keep(tool.getInitStates());
  }

  /** The states that the thread can reach by the action. */
  List<Long> successors(long from, String action, String thread) {
    return successors.computeIfAbsent(
        new Move(from, action, thread),
        move -> {
          Value nothing = TlaValues.of(TlaValues.NULL);
          OpDefNode formula = formulaOf(action);
          Context context = contextOf(formula, new Scope(TlaValues.of(thread), nothing, nothing));
          return keep(tool.getNextStates(new Action(formula.getBody(), context), stateOf(from)));
        });
  }

  /** The value of one of the mapping's expressions in a step. */
  Value evaluate(String expression, Scope scope, long from, long to) {
    OpDefNode formula = formulaOf(expression);
    return (Value)
        tool.eval(
            formula.getBody(),
            contextOf(formula, scope),
            stateOf(from),
            stateOf(to),
            EvalControl.Clear);
  }

  /** A line for each variable, in the order of their names. */
  List<String> describe(long state) {
    List<String> lines = new ArrayList<>();
    stateOf(state).getVals().forEach((variable, value) -> lines.add(variable + " = " + value));
    return lines.stream().sorted().toList();
  }

  int statesSeen() {
    return states.size();
  }

  private List<Long> keep(StateVec found) {
    List<Long> kept = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      TLCState state = found.elementAt(i);
      if (tool.isInModel(state)) {
        state.deepNormalize();
        long fingerprint = state.fingerPrint();
        states.putIfAbsent(fingerprint, state);
        kept.add(fingerprint);
      }
    }
    return kept.stream().distinct().toList();
  }

  private static Context contextOf(OpDefNode formula, Scope scope) {
    List<Value> arguments =
        List.of(scope.thread(), scope.event(), scope.outcome(), TlaValues.of(TlaValues.NULL));
    Context context = Context.Empty;
    for (int i = 0; i < arguments.size(); i++) {
      context = context.cons(formula.getParams()[i], arguments.get(i));
    }
    return context;
  }

  private OpDefNode formulaOf(String text) {
    return Objects.requireNonNull(formulas.get(text));
  }

  private TLCState stateOf(long fingerprint) {
    return Objects.requireNonNull(states.get(fingerprint));
  }
}
