package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.FixedState;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.objects.trail.UnseenUses;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.streams.Step;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.StaleViews;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.Outdent;
import dev.ngshift.recipes.shared.signals.SignalReads;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A subscriber that only keeps a field up to date, from before anything reads the field until after
 * nothing does. The field can be the signal itself, or a {@code computed}.
 *
 * @param value what the field is given, in terms of the parameter
 * @param marks whether the subscriber also marks the view
 */
record Copy(
    Snapshot snapshot,
    Call whole,
    Node stream,
    Declaration field,
    Parameter parameter,
    Node value,
    boolean marks)
    implements Follower {
  private static final String CORE = "@angular/core";

  static Optional<Copy> of(Snapshot snapshot, Node stream) {
    Pipeline pipeline = Pipeline.endingAt(Pipeline.endOf(stream));
    Call subscribe = pipeline.subscription().filter(it -> it.arguments().size() == 1).orElse(null);
    if (subscribe == null
        || !(subscribe.arguments().get(0) instanceof FunctionLike callback && isPlain(callback))
        || !Definition.alwaysRuns(snapshot, subscribe.parent())) {
      return Optional.empty();
    }
    List<Node> work =
        callback.statements().isEmpty()
            ? List.of(callback.get(Role.BODY).unwrapped())
            : callback.statements().stream()
                .map(it -> it.is(Kind.EXPRESSION_STATEMENT) ? it.get(Role.EXPRESSION) : it)
                .toList();
    boolean marks =
        work.size() == 2
            && work.get(1) instanceof Call mark
            && Callees.of(snapshot).of(mark).is(CORE, "ChangeDetectorRef", "markForCheck");
    if (!((work.size() == 1 || marks)
        && work.get(0) instanceof Binary assignment
        && assignment.operator() == Kind.EQUALS_TOKEN
        && assignment.left() instanceof MemberAccess target
        && target.isOnThis())) {
      return Optional.empty();
    }
    Parameter parameter = callback.parameters().get(0);
    Node value = assignment.right();
    List<Step> steps = Streams.of(snapshot).steps(pipeline.operators());
    List<Step> others = steps.stream().filter(step -> !endsWithOwner(snapshot, step)).toList();
    boolean mapped =
        others.size() == 1
            && value.text().equals(parameter.name())
            && others.get(0).node() instanceof Call map
            && Callees.of(snapshot).of(map).is("rxjs", "map")
            && map.arguments().get(0) instanceof FunctionLike projection
            && isPlain(projection)
            && projection.soleResult().isPresent();
    if (!mapped && !others.isEmpty()) {
      return Optional.empty();
    }
    FunctionLike giver = mapped ? (FunctionLike) others.get(0).arguments().get(0) : callback;
    return subscribe
        .ancestor(ClassDeclaration.class)
        .flatMap(type -> type.member(target.name()))
        .map(
            field ->
                new Copy(
                    snapshot,
                    subscribe,
                    stream,
                    field,
                    giver.parameters().get(0),
                    mapped ? giver.soleResult().orElseThrow() : value,
                    marks))
        .filter(
            copy ->
                copy.isDerived()
                    && copy.ownsField(target)
                    && copy.isNeverStale(steps.size() > others.size()));
  }

  private static boolean isPlain(FunctionLike function) {
    return function.is(Kind.ARROW_FUNCTION)
        && !function.isAsync()
        && function.parameters().size() == 1
        && !function.parameters().get(0).name().isEmpty()
        && function.parameters().get(0).initializer().isEmpty();
  }

  private static boolean endsWithOwner(Snapshot snapshot, Step step) {
    Streams streams = Streams.of(snapshot);
    return step.has(Operator.STOPS)
        && (!step.has(Operator.SAMPLES)
            || streams.describe(step.arguments().get(0)).sources().stream()
                .flatMap(source -> streams.writesTo(source).stream())
                .allMatch(
                    write -> Routine.around(write.use()).filter(Teardown::isHook).isPresent()));
  }

  ClassDeclaration owner() {
    return field.owner().orElseThrow();
  }

  private List<MemberUse> parameterUses() {
    return CallGraph.of(snapshot).usesOf(parameter);
  }

  boolean isVerbatim() {
    return value.text().equals(parameter.name());
  }

  /** Whether the value follows from the parameter alone, which a call can stand in for. */
  private boolean isDerived() {
    List<MemberUse> uses = parameterUses();
    return stream instanceof MemberAccess member
        && member.text().startsWith("this.")
        && !member.isOptionalChain()
        && FixedState.of(snapshot).isStable(member.receiver())
        && Comments.inside(whole).isEmpty()
        && uses.size() == 1
        && uses.get(0).syntax() instanceof Node only
        && !only.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
        && (isVerbatim()
            || (parameter.type().filter(it -> it.is(Kind.ANY_KEYWORD)).isEmpty()
                && Effects.of(snapshot)
                    .ofCode(value)
                    .first(
                        touch -> !touch.is(Touch.Sort.READS_STATE) || !touch.place().contains(only))
                    .isEmpty()
                && value.descendants().stream()
                    .noneMatch(it -> it.is(Kind.THIS_KEYWORD) || NewObjects.include(snapshot, it))
                && new Projections(snapshot).changedInPlace(value).isEmpty()));
  }

  /** Whether nothing else writes the field, and its own class is all that reads it. */
  private boolean ownsField(MemberAccess target) {
    return field.is(Kind.PROPERTY_DECLARATION)
        && field.decorators().isEmpty()
        && Declarables.of(snapshot).publicName(field, true).isEmpty()
        && field.initializer().filter(it -> !Effects.of(snapshot).ofCode(it).isInert()).isEmpty()
        && MemberUses.of(snapshot).family(field).size() == 1
        && Hierarchy.of(snapshot).subclasses(owner()).isEmpty()
        && owner().implemented().stream()
            .allMatch(it -> Symbols.of(snapshot).resolve(it).isFrom(CORE))
        && !PublicApi.of(snapshot).exposesMember(field)
        && new UnseenUses(snapshot).of(field, escape -> false).isEmpty()
        && !reads().isEmpty()
        && MemberUses.of(snapshot).of(field).stream()
            .allMatch(
                use ->
                    use.certain()
                        && Contracts.isOnThis(use)
                        && (!use.isWrite() || use.syntax() == target))
        && calls().lost().isEmpty()
        && calls().untranslated().isEmpty();
  }

  private List<MemberUse> reads() {
    return MemberUses.of(snapshot).of(field).stream().filter(use -> !use.isWrite()).toList();
  }

  /** Whether each read of the field, and each check of its view, finds the current value. */
  private boolean isNeverStale(boolean stops) {
    boolean staleView =
        !marks
            && AngularClasses.of(snapshot)
                .get(owner())
                .flatMap(
                    type -> new StaleViews(snapshot).onPushAround(new ShownView.Part(type, true)))
                .isPresent()
            && reads().stream()
                .flatMap(read -> Triggers.of(snapshot).of(read).stream())
                .anyMatch(it -> it.cause() == Cause.RENDER);
    return !staleView
        && reads().stream()
            .noneMatch(
                read ->
                    Triggers.of(snapshot).withOrigins(read).stream().anyMatch(this::mayComeFirst)
                        || (stops && Destruction.lateStart(snapshot, read).isPresent()));
  }

  private boolean mayComeFirst(Trigger trigger) {
    Routine.Code start = Routine.around(whole);
    if (trigger.entry().equals(Optional.of(start))) {
      return trigger.path().get(0).site().start() < whole.start();
    }
    return start.node().is(Kind.CONSTRUCTOR)
        ? trigger.cause() == Cause.CONSTRUCTION || trigger.cause() == Cause.UNKNOWN
        : switch (trigger.cause()) {
          case RENDER, LISTENER -> !trigger.onOneInstance();
          case HOOK ->
              !trigger.onOneInstance()
                  || Set.of("ngOnChanges", "ngOnInit").contains(trigger.hook());
          case EMISSION, TIMER, PROMISE, AWAIT, NATIVE_LISTENER, LIBRARY_CALLBACK -> false;
          default -> true;
        };
  }

  private SignalReads calls() {
    SignalReads calls =
        new SignalReads(snapshot, field.name(), field.type()).changedBy(Call.class::isInstance);
    reads()
        .forEach(
            read ->
                calls.add(
                    read,
                    read.syntax(),
                    read instanceof MemberUse.InCode && Triggers.of(snapshot).isTracked(read)));
    return calls;
  }

  @Override
  public void convert(Holder holder, String signal, Edits edits, Outdent outdent) {
    String initializer = signal + (holder.isWritable() ? ".asReadonly()" : "");
    if (!isVerbatim() || !isThereFirst(holder)) {
      String derived = new Rewrite(value).replace(parameterUses().get(0), signal + "()").dedented();
      // The mark came with every value, and so must the notification.
      initializer =
          edits.use(field, CORE, "computed")
              + "(() => "
              + derived
              + (marks && isVerbatim()
                  ? ", " + edits.layout(field).braces("equal: () => false")
                  : "")
              + ")";
    }
    Node name = field.get(Role.NAME);
    edits
        .replace(
            field.file().span(name.start(), field.end()),
            (field.has(Kind.READONLY_KEYWORD) ? "" : "readonly ")
                + name.text()
                + writtenType(holder)
                    .map(it -> ": " + edits.use(field, CORE, "Signal") + "<" + it + ">")
                    .orElse("")
                + " = "
                + Indentation.indent(initializer, field.file().indentAt(field.start()))
                + edits.layout(field).semicolon())
        .remove(whole.parent())
        .then(new DropLeftovers(owner().script().path(), owner().name()));
    calls().applyTo(edits);
  }

  /** The field's type, where the signal's may be another. */
  private Optional<String> writtenType(Holder holder) {
    String inferred =
        Types.of(snapshot).declared(field) instanceof Type.Primitive primitive
                && !primitive.isNullish()
            ? primitive.name()
            : "any";
    String type =
        field
            .type()
            .map(it -> it.text() + (field.isOptional() ? " | undefined" : ""))
            .orElse(inferred);
    return Optional.of(type)
        .filter(
            it -> !(isVerbatim() && holder.valueType().map(Node::text).equals(Optional.of(it))));
  }

  /** Whether the signal can be had when the field is initialised. */
  private boolean isThereFirst(Holder holder) {
    Node root = stream;
    while (root instanceof MemberAccess access && !access.isOnThis()) {
      root = access.receiver();
    }
    return !holder.definition.isLate()
        && CallGraph.of(snapshot).declarationsOf(root).stream()
            .allMatch(
                it ->
                    it.is(Kind.PROPERTY_DECLARATION)
                        && it.initializer().isPresent()
                        && (it.parent() != owner() || it.start() < field.start()));
  }
}
