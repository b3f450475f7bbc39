package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells whose object a variable or a parameter holds, within one run of its function. */
final class Variables {
  private record Variable(Declaration declaration, Frame frame) {}

  private final Symbols symbols;
  private final Callees callees;
  private final Values values;
  private final Map<Variable, Value> variables = new HashMap<>();

  Variables(Snapshot snapshot, Values values) {
    this.symbols = Symbols.of(snapshot);
    this.callees = Callees.of(snapshot);
    this.values = values;
  }

  /** Anything that the variable is ever given, with anything that is stored in it. */
  Value of(Declaration holder, Frame home) {
    Variable key = new Variable(holder, home);
    Value known = variables.putIfAbsent(key, Value.NEW); // Ends a cycle.
    if (known != null) {
      return known;
    }
    Value value = initial(holder, home);
    List<? extends Node> uses =
        holder.name().isEmpty() ? List.of() : holder.script().identifiers(holder.name());
    for (Node use : uses) {
      variables.put(key, value);
      if ((use.isWritten() || (value.self() == Owner.NEW && value.source() == null))
          && use.parent() != holder
          && symbols.resolve(use).declaredAs(Declaration.class).orElse(null) == holder) {
        Value stored = storedAt(use, home);
        value = stored.equals(Value.NEW) && !use.isWritten() ? value : value.or(stored);
      }
    }
    variables.put(key, value);
    return value;
  }

  private Value initial(Declaration holder, Frame home) {
    Optional<Value> written = holder.initializer().map(value -> values.passed(value, home));
    Node loop = holder.parent().parent();
    Value given;
    if (holder instanceof Parameter parameter) {
      given = parameter.parent() == home.code ? home.argument(parameter) : Value.SHARED;
    } else if (holder.is(Kind.BINDING_ELEMENT)) {
      given = of((Declaration) loop, home).part();
    } else if (loop.is(Kind.FOR_OF_STATEMENT)) {
      given = values.of(loop.get(Role.EXPRESSION), home).part();
    } else {
      return written.orElse(holder.parent().is(Kind.CATCH_CLAUSE) ? Value.SHARED : Value.NEW);
    }
    return written.map(given::or).orElse(given);
  }

  /** What {@code use = x}, {@code use.a[b] = x} or {@code use.a.push(x)} puts into a variable. */
  private Value storedAt(Node use, Frame home) {
    Node end = use;
    int depth = 0;
    for (; end.accessedBy().isPresent(); depth++) {
      end = end.accessedBy().get();
    }
    Call call = end.calledBy().or(end::passedTo).orElse(null);
    Value stored = Value.NEW;
    if (end.isWritten()) {
      Node around = end.wrapped().parent();
      stored =
          around instanceof Binary assignment
              ? values.of(assignment.right(), home)
              : around.kind().name().endsWith("_UNARY_EXPRESSION") ? Value.NEW : Value.SHARED;
    } else if (values.isPrimitive(end)) {
      return stored;
    } else if (call != null && mayStore(callees.of(call))) {
      stored =
          callees.of(call).facts().answer(Effect.class).isEmpty()
              ? Value.SHARED
              : Value.anyOf(call.arguments().stream().map(argument -> values.of(argument, home)));
      depth += end.passedTo().isPresent() ? 1 : 0;
    } else if (getsAnotherName(end)) {
      stored = Value.SHARED.held();
    }
    for (; depth > 0; depth--) {
      stored = stored.held();
    }
    return stored;
  }

  private static boolean getsAnotherName(Node value) {
    Node around = value.wrapped().parent();
    return around instanceof Binary assignment
        ? assignment.operator() == Kind.EQUALS_TOKEN
        : around.is(Kind.VARIABLE_DECLARATION) && around.get(Role.NAME) instanceof Identifier;
  }

  private static boolean mayStore(Callee callee) {
    return callee.has(Effect.WRITES)
        || callee.has(Effect.WRITES_ARGUMENT)
        || callee.facts().answer(Effect.class).isEmpty();
  }
}
