package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells whose object an expression gives, within one run of the code around it. */
final class Values {
  /** Results of calls are followed this deep, beyond which they are anyone's. */
  private static final int MOST_CALLS = 3;

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Callees callees;
  private final FixedState fixed;
  private final Variables variables;
  private final Set<Declaration> openFields = new HashSet<>();
  private int openCalls;

  Values(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.callees = Callees.of(snapshot);
    this.fixed = FixedState.of(snapshot);
    this.variables = new Variables(snapshot, this);
  }

  Value of(Node expression, Frame frame) {
    Node node = expression.unwrapped();
    if (node instanceof Identifier || node instanceof MemberAccess || node instanceof Call) {
      return isPrimitive(node)
          ? Value.NEW
          : node instanceof Call call ? result(call, frame) : named(node, frame);
    } else if (node instanceof Binary binary) {
      return switch (binary.operator()) {
        case EQUALS_TOKEN, COMMA_TOKEN, AMPERSAND_AMPERSAND_TOKEN -> of(binary.right(), frame);
        case BAR_BAR_TOKEN,
            QUESTION_QUESTION_TOKEN,
            BAR_BAR_EQUALS_TOKEN,
            QUESTION_QUESTION_EQUALS_TOKEN,
            AMPERSAND_AMPERSAND_EQUALS_TOKEN ->
            of(binary.left(), frame).or(of(binary.right(), frame));
        default -> Value.NEW;
      };
    }
    return switch (node.kind()) {
      case THIS_KEYWORD, SUPER_KEYWORD -> frame.self;
      case CONDITIONAL_EXPRESSION ->
          of(node.get(Role.WHEN_TRUE), frame).or(of(node.get(Role.WHEN_FALSE), frame));
      case ARRAY_LITERAL_EXPRESSION, OBJECT_LITERAL_EXPRESSION ->
          Value.anyOf(node.children().stream().map(part -> of(part, frame))).held();
      case PROPERTY_ASSIGNMENT, SHORTHAND_PROPERTY_ASSIGNMENT ->
          of(((Declaration) node).initializer().orElseThrow(), frame);
      case SPREAD_ELEMENT, SPREAD_ASSIGNMENT -> of(node.get(Role.EXPRESSION), frame).part();
      case AWAIT_EXPRESSION, YIELD_EXPRESSION, META_PROPERTY -> Value.SHARED;
      default -> Value.NEW;
    };
  }

  /** The arguments of a call up to the first spread, after which their positions are not known. */
  List<Value> arguments(Call call, Frame frame) {
    return call.arguments().stream()
        .takeWhile(argument -> !argument.is(Kind.SPREAD_ELEMENT))
        .map(argument -> passed(argument, frame))
        .toList();
  }

  Value otherArguments(Call call, Frame frame) {
    return Value.anyOf(
        call.arguments().stream()
            .dropWhile(argument -> !argument.is(Kind.SPREAD_ELEMENT))
            .map(argument -> of(argument, frame)));
  }

  Value passed(Node argument, Frame frame) {
    Value value = of(argument, frame);
    return value.source() == null && mayBeFunction(argument)
        ? value.passedAs(argument, frame)
        : value;
  }

  /** Whether an expression is a function as far as its form or its type says. */
  boolean mayBeFunction(Node expression) {
    return Types.of(snapshot).typeOf(expression).alternatives().stream()
        .anyMatch(
            type ->
                type instanceof Type.Shape shape
                    ? shape.node() instanceof FunctionLike
                    : type instanceof Type.Named named && named.symbol().name().equals("Function"));
  }

  Value receiver(Node function, Frame frame) {
    return function.unwrapped() instanceof MemberAccess access
        ? of(access.receiver(), frame)
        : Value.SHARED;
  }

  boolean isPrimitive(Node node) {
    Type type = Types.of(snapshot).typeOf(node);
    return !type.isNullish()
        && type.alternatives().stream().allMatch(Type.Primitive.class::isInstance);
  }

  private Value named(Node reference, Frame frame) {
    Symbol symbol = symbols.resolve(reference);
    if (symbol instanceof Symbol.Declared declared) {
      Declaration holder = declared.declaration();
      Frame home = frame.holding(holder).orElse(null);
      if (home != null && !FixedState.isAmbient(holder)) {
        return variable(holder, home);
      }
      boolean constant = holder.is(Kind.ENUM_DECLARATION) || fixed.isUnchanging(holder);
      return constant ? Value.all(Owner.CONSTANT) : Value.SHARED;
    } else if (reference instanceof MemberAccess access && symbol.name().isEmpty()) {
      return member(access, frame);
    }
    return symbol.name().equals("undefined") ? Value.NEW : Value.SHARED;
  }

  /** An object that is made for a field belongs to whoever owns the instance. */
  private Value member(MemberAccess access, Frame frame) {
    Value whole = of(access.receiver(), frame);
    List<Declaration> declared = CallGraph.of(snapshot).declarationsOf(access);
    if (declared.size() != 1 || declared.get(0).owner().isEmpty()) {
      return whole.part();
    }
    Declaration field = declared.get(0);
    if (field instanceof FunctionLike getter && getter.is(Kind.GET_ACCESSOR)) {
      return returnedBy(frame.enter(getter, access, frame, whole, List.of(), Value.NEW));
    } else if (whole.self() != Owner.NEW && fixed.isUnchanging(field)) {
      return Value.all(Owner.CONSTANT);
    } else if (whole.self() == whole.parts() || !openFields.add(field)) {
      return whole.part();
    }
    boolean own =
        fixed.valuesOf(field).filter(all -> all.stream().allMatch(this::isMadeThere)).isPresent();
    openFields.remove(field);
    return own ? whole.part().ownedBy(whole.self()) : whole.part();
  }

  private boolean isMadeThere(Node value) {
    return of(value, Frame.asked(value, Value.SHARED)).self() == Owner.NEW;
  }

  Value variable(Declaration holder, Frame home) {
    return variables.of(holder, home);
  }

  private Value result(Call call, Frame frame) {
    Callee callee = callees.of(call);
    if (callee instanceof Callee.Workspace own) {
      return call.isNew()
          ? Value.INSTANCE
          : Value.anyOf(
              own.functions().stream()
                  .map(
                      function ->
                          returnedBy(
                              frame.enter(
                                  function,
                                  call,
                                  frame,
                                  receiver(call.callee(), frame),
                                  arguments(call, frame),
                                  otherArguments(call, frame)))));
    } else if (callee.has(Effect.READS_SIGNAL)) {
      return Value.all(Owner.ARGUMENT);
    } else if (!(callee.has(Effect.NONE)
        || callee.has(Effect.READS)
        || callee.has(Effect.WRITES)
        || callee.has(Effect.WRITES_ARGUMENT))) {
      return call.isNew() || callee.has(Effect.DESCRIBES) ? Value.INSTANCE : Value.SHARED;
    }
    // Such a call can only give what it was given, or what the functions among that return.
    Value contents = contents(call, frame);
    Value made =
        Value.anyOf(
            call.arguments().stream()
                .filter(this::mayBeFunction)
                .map(function -> returnedByCallback(function, contents, frame)));
    if (call.isNew() || callee.has(Returns.NEW)) {
      return contents.or(made).held();
    } else if (callee.has(Returns.RECEIVER)) {
      return subject(call, frame);
    }
    return callee.has(Effect.WRITES_ARGUMENT)
        ? call.argument(0).map(it -> of(it, frame)).orElse(Value.NEW).or(contents.held())
        : contents.or(made).or(callee.has(Effect.WRITES) ? subject(call, frame) : contents.held());
  }

  /** The object that a library's method is called on; for a static one, nothing. */
  Value subject(Call call, Frame frame) {
    return call.receiver()
        .filter(it -> Types.export(symbols.resolve(it)).isEmpty())
        .map(it -> of(it, frame))
        .orElse(Value.NEW);
  }

  /** What a library's call may hand to its callbacks: the parts of what it is given. */
  Value contents(Call call, Frame frame) {
    Value given = Value.anyOf(call.arguments().stream().map(argument -> of(argument, frame)));
    return subject(call, frame).part().or(given).or(given.part());
  }

  private Value returnedByCallback(Node argument, Value given, Frame frame) {
    return callees.namedBy(argument) instanceof Callee.Workspace own
        ? Value.anyOf(
            own.functions().stream()
                .map(
                    it ->
                        returnedBy(
                            frame.enter(it, argument, frame, Value.SHARED, List.of(), given))))
        : Value.SHARED;
  }

  private Value returnedBy(Frame call) {
    if (openCalls == MOST_CALLS || !(call.code instanceof FunctionLike function)) {
      return Value.SHARED;
    }
    openCalls++;
    Value value = Value.anyOf(function.returned().stream().map(result -> of(result, call)));
    openCalls--;
    return value;
  }
}
