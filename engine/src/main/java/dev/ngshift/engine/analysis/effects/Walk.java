package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One search through the code that some code runs, which goes on only while it is asked for more.
 */
final class Walk {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final CallGraph graph;
  private final FixedState fixed;
  private final Values values;
  private final Invocations invocations;
  private final Creations creations;
  private final Deque<Frame> open = new ArrayDeque<>();
  private final Set<Object> entered = new HashSet<>();
  private final List<Touch> found = new ArrayList<>();

  Walk(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.graph = CallGraph.of(snapshot);
    this.fixed = FixedState.of(snapshot);
    this.values = new Values(snapshot);
    this.invocations = new Invocations(snapshot, this, values);
    this.creations = new Creations(snapshot, this, invocations);
  }

  Creations creations() {
    return creations;
  }

  Stream<Touch> touches() {
    return Stream.iterate(0, this::has, index -> index + 1).map(found::get);
  }

  private boolean has(int index) {
    while (index >= found.size() && !open.isEmpty()) {
      run(open.remove());
    }
    return index < found.size();
  }

  void add(Frame frame) {
    if (entered.add(frame.key())) {
      open.add(frame);
    }
  }

  void startCalling(Node function) {
    Frame outside = Frame.outside();
    Value given = Value.all(Owner.ARGUMENT);
    if (function instanceof FunctionLike written) {
      invocations.enter(written, function, outside, outside, Value.THIS, List.of(), given);
    } else {
      invocations.run(function, function, outside, outside, List.of(), given);
    }
  }

  /** Notes a touch, unless nobody else can see the object or a read cannot give anything new. */
  void note(Touch.Sort sort, Owner owner, Node place, Frame frame, @Nullable Node holder) {
    if (owner == Owner.NEW || (owner == Owner.CONSTANT && sort == Touch.Sort.READS_STATE)) {
      return;
    }
    Optional<Declaration> state =
        holder == null ? Optional.empty() : graph.declarationsOf(holder).stream().findFirst();
    Owner whose = owner == Owner.CONSTANT ? Owner.SHARED : owner;
    found.add(new Touch(sort, whose, place, frame.entryFor(place), state));
  }

  void note(Touch.Sort sort, Node place, Frame frame) {
    note(sort, Owner.SHARED, place, frame, null);
  }

  private void run(Frame frame) {
    Node code = Objects.requireNonNull(frame.code);
    List<Node> parts =
        frame.isCall
            ? code.children().stream()
                .filter(it -> it.role() == Role.PARAMETERS || it.role() == Role.BODY)
                .toList()
            : List.of(code);
    boolean pauses = frame.isCall && code.has(Kind.ASYNC_KEYWORD);
    for (Node part : parts) {
      for (Node node : Effects.evaluatedWith(part)) {
        if (frame.isCall && isInParameterDecorator(node, part)) {
          continue;
        }
        if (node.is(Kind.AWAIT_EXPRESSION) || node.role() == Role.AWAIT_MODIFIER) {
          note(Touch.Sort.SCHEDULES, node, frame);
        } else if (!pauses || Timing.within(node) != Timing.LATER) {
          visit(node, frame);
        }
      }
    }
  }

  private static boolean isInParameterDecorator(Node node, Node part) {
    return part instanceof Parameter parameter
        && parameter.decorators().stream().anyMatch(decorator -> decorator.contains(node));
  }

  private void visit(Node node, Frame frame) {
    if (node instanceof Call call) {
      invocations.call(call, frame);
    } else if (node instanceof Decorator decorator) {
      invocations.decorate(decorator, frame);
    } else if (node instanceof MemberAccess access && symbols.resolve(access).name().isEmpty()) {
      property(access, frame);
    } else if (node instanceof MemberAccess
        || (node instanceof Identifier name && name.isReference())) {
      variable(node, frame);
    } else {
      switch (node.kind()) {
        case THROW_STATEMENT -> note(Touch.Sort.THROWS, node, frame);
        case TAGGED_TEMPLATE_EXPRESSION ->
            invocations.run(node.get(Role.TAG), node, frame, frame, List.of(), Value.SHARED);
        case SPREAD_ELEMENT, SPREAD_ASSIGNMENT, TEMPLATE_SPAN, FOR_OF_STATEMENT, FOR_IN_STATEMENT ->
            readInside(node.get(Role.EXPRESSION), frame);
        case OBJECT_BINDING_PATTERN, ARRAY_BINDING_PATTERN -> {
          Owner owner = values.variable((Declaration) node.parent(), frame).self();
          note(Touch.Sort.READS_STATE, owner, node, frame, null);
        }
        case BINARY_EXPRESSION -> {
          if (node instanceof Binary test && test.operator() == Kind.IN_KEYWORD) {
            readInside(test.right(), frame);
          }
        }
        default -> {}
      }
    }
  }

  private void readInside(Node object, Frame frame) {
    note(Touch.Sort.READS_STATE, values.of(object, frame).self(), object, frame, object);
  }

  private void variable(Node name, Frame frame) {
    Symbol symbol = symbols.resolve(name);
    if (symbol instanceof Symbol.Declared declared) {
      Declaration holder = declared.declaration();
      if (frame.holding(holder).isPresent() && !FixedState.isAmbient(holder)) {
        return;
      }
      if (name.isWritten()) {
        note(Touch.Sort.WRITES_STATE, Owner.SHARED, name, frame, name);
      } else if (!fixed.isFixed(holder)) {
        note(Touch.Sort.READS_STATE, Owner.SHARED, name, frame, name);
      }
    } else if (name.isWritten()) {
      note(Touch.Sort.WRITES_OUTSIDE, name, frame);
    } else if (symbol instanceof Symbol.Global
        && name.accessedBy().isEmpty()
        && name.calledBy().isEmpty()
        && !symbol.name().matches("\\p{Lu}.*")
        && Callees.of(snapshot).namedBy(name).facts().answer(Effect.class).isEmpty()) {
      note(Touch.Sort.READS_OUTSIDE, name, frame);
    }
  }

  private void property(MemberAccess access, Frame frame) {
    boolean written = access.isWritten();
    Node assignment = access.wrapped().parent();
    boolean read =
        !(written && assignment instanceof Binary it && it.operator() == Kind.EQUALS_TOKEN);
    List<FunctionLike> accessors =
        graph.functionsNamedBy(access).stream()
            .filter(it -> it.is(Kind.GET_ACCESSOR) ? read : written && it.is(Kind.SET_ACCESSOR))
            .toList();
    for (FunctionLike accessor : accessors) {
      Value given =
          assignment instanceof Binary it && written ? values.of(it.right(), frame) : Value.NEW;
      invocations.enter(
          accessor, access, frame, frame, values.receiver(access, frame), List.of(), given);
    }
    if (!accessors.isEmpty() || access.calledBy().isPresent()) {
      return;
    }
    Symbol container = symbols.resolve(access.receiver());
    boolean outside = Types.export(container).isPresent();
    if (written) {
      Touch.Sort sort = outside ? Touch.Sort.WRITES_OUTSIDE : Touch.Sort.WRITES_STATE;
      note(sort, values.receiver(access, frame).self(), access, frame, holderOf(access));
    } else if (!(container instanceof Symbol.Imported)) {
      Owner owner = values.receiver(access, frame).self();
      if (owner != Owner.NEW && owner != Owner.CONSTANT && !isFixed(access)) {
        Touch.Sort sort = outside ? Touch.Sort.READS_OUTSIDE : Touch.Sort.READS_STATE;
        note(sort, owner, access, frame, holderOf(access));
      }
    }
  }

  private static Node holderOf(MemberAccess access) {
    return access.name().isEmpty() ? access.receiver() : access;
  }

  private boolean isFixed(MemberAccess access) {
    List<Declaration> declared = graph.declarationsOf(access);
    if (declared.isEmpty()) {
      return Callees.of(snapshot).accessed(access).has(Effect.NONE);
    }
    // The fields of a class that only gives data its type are set by whatever made the data.
    return declared.stream()
        .allMatch(
            it ->
                (it.initializer().isPresent()
                        || access.isOnThis()
                        || !it.is(Kind.PROPERTY_DECLARATION))
                    && fixed.isFixed(it));
  }
}
