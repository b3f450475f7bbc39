package dev.ngshift.recipes.controlflow.loops;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.EqualItems;
import dev.ngshift.engine.analysis.objects.trail.Sameness;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.controlflow.ControlFlow;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.FlowReason;
import dev.ngshift.recipes.controlflow.Obstacle;
import dev.ngshift.recipes.controlflow.conditions.CaseValue;
import dev.ngshift.recipes.controlflow.conditions.Narrowing;
import dev.ngshift.recipes.controlflow.layout.Operands;
import dev.ngshift.recipes.controlflow.types.Annotations;
import dev.ngshift.recipes.controlflow.types.StricterTypes;
import dev.ngshift.recipes.controlflow.types.WrittenTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the {@code track} expression that keys rows as the old loop did. */
final class TrackExpression {
  private final Conversion conversion;
  private final String item;
  private final String index;
  private final boolean itemIsCast;
  private final RowHazards hazards;

  TrackExpression(Conversion conversion, String item, String index, boolean itemIsCast) {
    this.conversion = conversion;
    this.item = item;
    this.index = index;
    this.itemIsCast = itemIsCast;
    this.hazards = new RowHazards(conversion);
  }

  String write(ControlFlow.Tracking tracking, Collection<String> loopNames) {
    String key = key(tracking, loopNames);
    if (!key.equals(index)
        && !isByPosition(conversion.directive.input("ngForTrackBy").orElse(null))
        && !isFixedList()) {
      hazards
          .handOver(List.of(conversion.directive.element()))
          .ifPresent(write -> conversion.doubt(FlowReason.VIEW_IS_BUILT_IN_ANOTHER_ORDER, write));
    }
    return key;
  }

  private boolean isFixedList() {
    return conversion.directive.value().unwrapped() instanceof Expr.ListLiteral list
        && list.elements().stream()
            .allMatch(it -> CaseValue.of(conversion, it).constant().isPresent());
  }

  private String key(ControlFlow.Tracking tracking, Collection<String> loopNames) {
    Expr function =
        conversion
            .directive
            .input("ngForTrackBy")
            .filter(it -> !Narrowing.isNullish(it.text()))
            .orElse(null);
    if (conversion.atLeast(18, 0)) {
      WarningListeners.of(conversion.snapshot)
          .hearing(conversion.template.component())
          .filter(listener -> !hasDistinctKeys(function))
          .ifPresent(listener -> conversion.doubt(FlowReason.SPEC_HEARS_LOOP_WARNINGS, listener));
    }
    if (function != null) {
      String call = call(function, loopNames);
      signatureOf(function).ifPresent(this::checkKeys);
      return call;
    }
    Type type = itemType();
    if (tracking == ControlFlow.Tracking.ID
        && type.alternatives().stream()
            .allMatch(
                part ->
                    Types.of(conversion.snapshot).membersOf(part, "id").stream()
                        .anyMatch(StricterTypes::isPublic))) {
      conversion.doubt(FlowReason.TRACKED_BY_ID, conversion.directive);
      return item + ".id";
    }
    return withoutFunction();
  }

  private void checkKeys(FunctionLike trackBy) {
    Expr list = conversion.directive.value();
    hazards
        .changingKey(trackBy, list)
        .or(() -> hazards.keyOfItemAndPosition(trackBy))
        .ifPresent(change -> conversion.doubt(FlowReason.KEY_CHANGES_IN_A_KEPT_ITEM, change));
    hazards
        .repeatedKey(trackBy, list)
        .ifPresent(key -> conversion.doubt(FlowReason.ITEMS_REPEAT, key));
  }

  /** The item, unless it is no key for a block; then the position, if rows cannot tell. */
  private String withoutFunction() {
    Term list = conversion.term(conversion.directive.value());
    EqualItems equal =
        EqualItems.in(conversion.snapshot, list)
            .or(
                () ->
                    EqualItems.takenTwice(conversion.snapshot, list)
                        .map(it -> new EqualItems(it.span(), false)))
            .orElse(null);
    if (equal != null && (equal.all() || isFixedList() || hazards.areStateless(false))) {
      return index;
    }
    Sameness.Difference fresh = Sameness.ofElements(conversion.snapshot, list).orElse(null);
    if (fresh == null) {
      if (equal != null) {
        conversion.doubt(FlowReason.ITEMS_REPEAT, equal);
      }
      return item;
    }
    if (!hazards.areStateless(fresh.certain()) || isRandom(list)) {
      conversion.doubt(
          fresh.certain()
              ? FlowReason.ITEMS_MADE_ON_EACH_CHECK
              : FlowReason.ITEMS_NOT_PROVED_TO_LAST,
          fresh);
      return fresh.certain() ? index : item;
    }
    return index;
  }

  /** A row that is kept would show another value in the second check of development mode. */
  private boolean isRandom(Term list) {
    return ((Expr) list.syntax())
        .descendants().stream()
            .flatMap(part -> list.part(part).functions(conversion.snapshot).stream())
            .anyMatch(
                it ->
                    Effects.of(conversion.snapshot)
                        .ofCalling(it)
                        .first(touch -> touch.is(Touch.Sort.READS_OUTSIDE))
                        .isPresent());
  }

  /** The code of a trackBy function, also where its field is declared as a TrackByFunction. */
  private Optional<FunctionLike> signatureOf(Expr function) {
    Expr named =
        function instanceof Expr.Invocation call
                && call.callee() instanceof Expr.Property bind
                && bind.name().equals("bind")
            ? bind.receiver()
            : function;
    return conversion.typeOf(named).nonNull() instanceof Type.Shape shape
            && shape.node() instanceof FunctionLike body
            && body.body().isPresent()
        ? Optional.of(body)
        : new WrittenTypes(conversion)
            .declarationOf(named)
            .flatMap(Declaration::initializer)
            .flatMap(
                value ->
                    CallGraph.of(conversion.snapshot).functionsPassedAs(value.unwrapped()).stream()
                        .findFirst());
  }

  private boolean isByPosition(@Nullable Expr function) {
    return function != null
        && signatureOf(function)
            .filter(
                body ->
                    !body.parameters().isEmpty()
                        && body.soleResult()
                            .filter(
                                key ->
                                    key.unwrapped().text().equals(body.parameters().get(0).name()))
                            .isPresent())
            .isPresent();
  }

  /** Whether the keys are the rows' positions, or the items of a literal that repeats none. */
  private boolean hasDistinctKeys(@Nullable Expr function) {
    if (function == null) {
      return conversion.directive.value().unwrapped() instanceof Expr.ListLiteral list
          && list.elements().stream()
                  .flatMap(element -> CaseValue.of(conversion, element).constant().stream())
                  .distinct()
                  .count()
              == list.elements().size();
    }
    return isByPosition(function);
  }

  private Type itemType() {
    return Types.of(conversion.snapshot).element(conversion.typeOf(conversion.directive.value()));
  }

  private String call(Expr function, Collection<String> loopNames) {
    if (function.hasPipe()
        || conversion.reads().in(function).stream()
            .anyMatch(read -> read.variable().isPresent() || loopNames.contains(read.name()))) {
      throw new Obstacle(FlowReason.TRACK_BY_NOT_EXPRESSIBLE, function);
    }
    return function instanceof Expr.Invocation call
            && call.callee() instanceof Expr.Property bind
            && bind.name().equals("bind")
            && bind.receiver() instanceof Expr.Name method
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Expr.This
        ? call(method, true)
        : call(function, false);
  }

  private String call(Expr function, boolean bound) {
    Type type = conversion.typeOf(function).nonNull();
    Declaration member = new WrittenTypes(conversion).declarationOf(function).orElse(null);
    FunctionLike signature =
        type instanceof Type.Shape shape && shape.node() instanceof FunctionLike known
            ? known
            : null;
    if (member != null && !bound) {
      checkThis(member, function);
    }
    String callee = Operands.of(conversion, function);
    Optional<String> arguments =
        signature != null
            ? arguments(signature)
            : Optional.of(type)
                .filter(it -> it.is("@angular/core", "TrackByFunction"))
                .map(
                    it ->
                        index
                            + ", "
                            + (conversion.typesVariables()
                                    || isItemAny()
                                    || ((Type.Named) it).argument(0).equals(itemType())
                                ? item
                                : "$any(" + item + ")"));
    String call =
        arguments
            .map(list -> callee + "(" + list + ")")
            .orElseGet(
                () ->
                    (new WrittenTypes(conversion).isAny(function) ? callee : "$any(" + callee + ")")
                        + "("
                        + index
                        + ", "
                        + item
                        + ")");
    // Angular takes a plain call's function when it creates the view, which is before inputs are
    // set and hooks run.
    boolean certain =
        member != null
            ? isThereFromTheStart(member)
            : function instanceof Expr.Invocation
                && conversion.typeOf(function) instanceof Type.Shape;
    // TypeScript rejects a bare test of what is declared to be a function.
    boolean alwaysDefined =
        conversion.checksNulls()
            && (member == null || !member.isOptional())
            && conversion.typeOf(function).alternatives().stream().noneMatch(Type::isNullish)
            && !new WrittenTypes(conversion).isAny(function);
    return certain
            && function.descendants(Expr.Property.class).stream().noneMatch(Expr.Property::safe)
        ? call
        : (alwaysDefined ? "!!" : "") + callee + " ? " + call + " : " + item;
  }

  /** Just the arguments that a function declares; empty if it takes a cast to call it. */
  private Optional<String> arguments(FunctionLike function) {
    List<Parameter> parameters =
        function.parameters().stream()
            .filter(parameter -> !parameter.name().equals("this"))
            .toList();
    if (parameters.stream().anyMatch(Parameter::isRest)
        || parameters.stream().skip(2).anyMatch(StricterTypes::isRequired)
        || function.descendants(Identifier.class).stream()
            .anyMatch(name -> name.name().equals("arguments") && name.isReference())) {
      return Optional.empty();
    }
    // Only strict templates have compared the function with the collection, and only strict
    // function types in the direction of a call.
    boolean checked =
        conversion.typesVariables()
            && conversion
                .settings()
                .all(it -> it.strictFlag("strictFunctionTypes", conversion.snapshot.version()));
    StricterTypes stricter = new StricterTypes(conversion);
    List<String> arguments = new ArrayList<>();
    if (!parameters.isEmpty()) {
      arguments.add(
          checked || stricter.accepts(parameters.get(0), new Type.Primitive("number"))
              ? index
              : "$any(" + index + ")");
    }
    if (parameters.size() > 1) {
      arguments.add(
          checked
                  || isItemAny()
                  || stricter.accepts(parameters.get(1), itemType())
                  || new Annotations(conversion)
                      .itemsFit(conversion.directive.value(), parameters.get(1))
              ? item
              : "$any(" + item + ")");
    }
    return Optional.of(String.join(", ", arguments));
  }

  private boolean isItemAny() {
    return itemIsCast || new WrittenTypes(conversion).holdsAny(conversion.directive.value());
  }

  private void checkThis(Declaration member, Expr function) {
    Node value =
        member instanceof FunctionLike
            ? member
            : member.initializer().map(Constants.of(conversion.snapshot)::follow).orElse(member);
    Type type =
        value instanceof FunctionLike
            ? new Type.Shape(value, Map.of())
            : value == member ? Type.Opaque.UNKNOWN : Types.of(conversion.snapshot).typeOf(value);
    if (type instanceof Type.Shape shape
        && shape.node() instanceof FunctionLike body
        && !body.is(Kind.ARROW_FUNCTION)
        && !isBound(member, function)) {
      body.descendants().stream()
          .filter(
              node ->
                  (node.is(Kind.THIS_KEYWORD) || node.is(Kind.SUPER_KEYWORD))
                      && node.thisOwner().orElse(null) == body)
          .findFirst()
          .ifPresent(keyword -> conversion.doubt(FlowReason.TRACK_BY_READS_THIS, keyword));
    }
  }

  /** Whether a constructor replaces the method with one that is bound to the instance. */
  private boolean isBound(Declaration member, Expr function) {
    return !(function instanceof Expr.Invocation)
        && writes(member)
            .anyMatch(
                write ->
                    write.parent() instanceof Binary assignment
                        && assignment.right() instanceof Call call
                        && call.callee() instanceof MemberAccess bind
                        && bind.name().equals("bind")
                        && bind.receiver() instanceof MemberAccess own
                        && own.name().equals(member.name())
                        && isInConstructor(write));
  }

  private boolean isThereFromTheStart(Declaration member) {
    if (member instanceof FunctionLike function) {
      return !function.isAccessor();
    }
    return member.initializer().filter(value -> !Narrowing.isNullish(value.text())).isPresent()
        && !member.isOptional()
        && (member.owner().isEmpty()
            || (Declarables.of(conversion.snapshot).publicName(member, true).isEmpty()
                && writes(member).allMatch(TrackExpression::isInConstructor)));
  }

  private static boolean isInConstructor(Node node) {
    return node.ancestor(FunctionLike.class)
        .filter(around -> around.is(Kind.CONSTRUCTOR))
        .isPresent();
  }

  private Stream<Node> writes(Declaration member) {
    return member.owner().stream()
        .flatMap(owner -> Hierarchy.of(conversion.snapshot).relatives(owner).stream())
        .flatMap(type -> type.script().mentions(member.name()).stream().filter(type::contains))
        .map(Node::parent)
        .filter(
            node -> node instanceof MemberAccess access && access.isOnThis() && access.isWritten());
  }
}
