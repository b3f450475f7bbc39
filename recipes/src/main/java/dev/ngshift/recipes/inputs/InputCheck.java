package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.Escapes;
import dev.ngshift.engine.model.usage.Link;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.model.usage.Timing;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.signals.DecoratedField;
import dev.ngshift.recipes.signals.FieldFamily;
import dev.ngshift.recipes.signals.FieldReads;
import dev.ngshift.recipes.signals.FieldReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Judges one input, and builds its fix. */
final class InputCheck {
  /**
   * Types that take their keys from the class, so that an object literal of them names its inputs.
   */
  private static final Set<String> MAPPED_TYPES =
      Set.of("Partial", "Omit", "Pick", "Required", "Meta", "StoryObj", "Story", "StoryFn");

  /** What specs pass a class to without any values for it. */
  private static final Set<String> SPEC_LOOK_UPS =
      Set.of(
          "createComponent",
          "directive",
          "inject",
          "get",
          "overrideComponent",
          "overrideDirective",
          "overrideTemplate",
          "toBeInstanceOf",
          "any",
          "mock",
          "find",
          "findAll",
          "findInstance",
          "findInstances",
          "query",
          "queryAll");

  private final Snapshot snapshot;
  private final FieldFamily family;
  private final DecoratedField field;
  private final List<MemberUse> reads = new ArrayList<>();
  private final List<MemberUse> writes = new ArrayList<>();
  private final List<SpecWrite> specWrites = new ArrayList<>();

  InputCheck(FieldFamily family) {
    this.family = family;
    this.field = family.first();
    this.snapshot = field.snapshot();
    for (MemberUse use : family.uses()) {
      if (!use.isWrite()) {
        reads.add(use);
      } else {
        SpecWrite.of(snapshot, use).ifPresentOrElse(specWrites::add, () -> writes.add(use));
      }
    }
  }

  FieldFamily.Verdict verdict() {
    List<MemberUse> certainWrites = writes.stream().filter(MemberUse::certain).toList();
    Optional<ModelPair> pair =
        certainWrites.isEmpty() ? Optional.empty() : ModelPair.of(family, certainWrites);
    return FieldFamily.firstOf(
            InputReason.INPUT_IS_ASSIGNED, pair.isPresent() ? List.of() : certainWrites)
        .or(() -> family.useObstacle(family.uses()))
        .or(
            () ->
                FieldFamily.firstOf(
                    FieldReason.FIELD_TAKEN_BY_KEY, Escapes.of(snapshot).byKey(field.owner())))
        .or(() -> FieldFamily.firstOf(InputReason.INPUT_SET_BY_NAME, valuesByName()))
        .or(() -> FieldFamily.firstOf(InputReason.INPUT_ACCEPTS_OTHER_TYPE, otherTypes()))
        .orElseGet(() -> convert(pair));
  }

  private List<Node> otherTypes() {
    return InputDeclaration.transformFits(field)
        ? Hierarchy.of(snapshot).relatives(field.owner()).stream()
            .<Node>flatMap(type -> type.member("ngAcceptInputType_" + field.name()).stream())
            .toList()
        : List.of(field.decorator());
  }

  /** The keys of this name in object literals that go along with the class. */
  private List<Node> valuesByName() {
    List<Node> escapes = Escapes.of(snapshot).of(field.owner());
    List<Node> keys = new ArrayList<>();
    for (ClassDeclaration type : Hierarchy.of(snapshot).withDescendants(field.owner())) {
      for (Node use : References.of(snapshot).uses(type)) {
        Optional<? extends Node> company =
            use.isInType()
                ? literalsOfType(use)
                : use.ancestor(Call.class)
                    .filter(
                        call ->
                            escapes.contains(use)
                                || (Workspace.isTest(use.file().path())
                                    && isSetUpByLibrary(use, call)));
        company.ifPresent(
            around ->
                use.script().mentions(field.name()).stream()
                    .filter(
                        key ->
                            key.role() == Role.NAME
                                && key.parent().parent() instanceof ObjectLiteral
                                && (around.contains(key) || Workspace.isTest(use.file().path())))
                    .forEach(keys::add));
      }
    }
    return keys;
  }

  private static Optional<Node> literalsOfType(Node use) {
    Node around = use.parent().parent();
    if (around instanceof TypeReference generic && MAPPED_TYPES.contains(generic.target().text())) {
      return Optional.of(use.script().root());
    }
    return around
        .child(Role.EXPRESSION)
        .or(() -> around.child(Role.INITIALIZER))
        .map(Node::unwrapped)
        .filter(ObjectLiteral.class::isInstance);
  }

  /** Spectator, Testing Library and the like assign the values that a spec gives them. */
  private static boolean isSetUpByLibrary(Node use, Call call) {
    String name = call.methodName().isEmpty() ? call.callee().text() : call.methodName();
    return use.role() == Role.ARGUMENTS
        ? !SPEC_LOOK_UPS.contains(name) && !name.startsWith("Mock")
        : use.parent() instanceof Declaration entry
            && (entry.name().equals("component") || entry.name().equals("directive"))
            && name.endsWith("Factory");
  }

  private FieldFamily.Verdict convert(Optional<ModelPair> pair) {
    RequiredInput always = new RequiredInput(family, reads, specWrites);
    boolean declaredRequired = field.flag("required");
    Optional<MemberUse> throwing =
        declaredRequired ? always.earlyRead(link -> link.timing() == Timing.NOW) : Optional.empty();
    boolean nullable =
        Types.of(snapshot).declared(field.member()).alternatives().stream()
            .anyMatch(Type::isNullish);
    FieldReads calls =
        new FieldReads(
            field,
            reads.stream().filter(read -> pair.filter(it -> it.drops(read)).isEmpty()).toList(),
            field.member().type(),
            read -> nullable && followsWrite(read));
    boolean required =
        declaredRequired
            || (InputDeclaration.pretendsToBeSet(field) && pair.isEmpty() && always.isProven());
    Fix fix =
        Fix.of(
            edits -> {
              family.declare(
                  edits,
                  each ->
                      new InputDeclaration(each, pair.isPresent() ? "model" : "input", required)
                          .state(edits));
              calls.applyTo(edits);
              specWrites.forEach(write -> write.state(edits, field.publicName()));
              pair.ifPresent(it -> it.state(edits));
            });
    return throwing
        .map(read -> FieldFamily.Verdict.manual(InputReason.REQUIRED_INPUT_READ_EARLY, read))
        .or(() -> FieldFamily.firstOf(FieldReason.READ_CANNOT_BECOME_CALL, calls.lost()))
        .or(() -> FieldFamily.firstOf(FieldReason.READ_CANNOT_BECOME_CALL, narrowedByWrite()))
        .or(
            () ->
                pair.map(
                    it ->
                        site ->
                            Finding.review(site, InputReason.MODEL_EMITS_ON_EVERY_CHANGE, fix)
                                .blockedBy(it.output())
                                .needing(17, 2)))
        .or(() -> doubts(fix))
        .or(
            () ->
                (declaredRequired
                        ? always.earlyRead(Link::canBeSynchronous)
                        : Optional.<MemberUse>empty())
                    .map(
                        read ->
                            FieldFamily.Verdict.review(
                                InputReason.REQUIRED_INPUT_READ_EARLY, fix, read)))
        .or(
            () ->
                (declaredRequired ? always.unset() : Optional.<Located>empty())
                    .map(
                        place ->
                            FieldFamily.Verdict.review(
                                InputReason.REQUIRED_INPUT_MAY_BE_UNSET, fix, place)))
        .orElseGet(() -> family.proven("Becomes a signal input.", fix));
  }

  /**
   * An assignment narrows the reads after it in its function, which a call of set or setInput does
   * not.
   */
  private boolean followsWrite(MemberUse read) {
    return read instanceof MemberUse.InCode code
        && Stream.concat(writes.stream(), specWrites.stream())
            .anyMatch(
                write ->
                    Routine.around(code.node()).contains(write) && write.start() < read.start());
  }

  /**
   * The reads that rely on an assignment to pick one part of a union. An expectation or a cast
   * takes any part.
   */
  private List<MemberUse> narrowedByWrite() {
    boolean union = Types.of(snapshot).declared(field.member()).nonNull() instanceof Type.Several;
    return reads.stream()
        .filter(
            read ->
                union
                    && followsWrite(read)
                    && read instanceof MemberUse.InCode code
                    && !code.node().parent().is(Kind.AS_EXPRESSION)
                    && code.node()
                        .passedTo()
                        .filter(call -> call.callee().text().equals("expect"))
                        .isEmpty())
        .toList();
  }

  private Optional<FieldFamily.Verdict> doubts(Fix fix) {
    boolean reacts =
        field.option("transform").isPresent()
            || Hierarchy.of(snapshot).relatives(field.owner()).stream()
                .anyMatch(type -> type.member("ngOnChanges").isPresent());
    return Escapes.of(snapshot).of(field.owner()).stream()
        .findFirst()
        .map(
            escape -> FieldFamily.Verdict.review(InputReason.INSTANCE_LEAVES_ITS_TYPE, fix, escape))
        .or(
            () ->
                specWrites.stream()
                    .filter(write -> reacts)
                    .findFirst()
                    .map(
                        write ->
                            FieldFamily.Verdict.review(
                                InputReason.SET_INPUT_DOES_MORE, fix, write)))
        .or(
            () ->
                family
                    .standIn(reads)
                    .map(
                        mock ->
                            FieldFamily.Verdict.review(
                                FieldReason.STAND_IN_LACKS_SIGNAL, fix, mock)))
        .or(
            () ->
                unboundMethod()
                    .map(
                        value ->
                            FieldFamily.Verdict.review(
                                InputReason.INPUT_CALLED_AS_METHOD, fix, value)));
  }

  private Optional<Located> unboundMethod() {
    boolean called =
        reads.stream()
            .anyMatch(
                read ->
                    read instanceof MemberUse.InCode code
                        ? code.node().calledBy().isPresent()
                        : read instanceof MemberUse.InTemplate bound
                            && bound.parent().orElse(null) instanceof Expr.Invocation call
                            && call.callee() == bound.expression());
    if (!called) {
      return Optional.empty();
    }
    Stream<Declaration> bound =
        DirectiveUses.of(snapshot).withDescendants(field.owner()).stream()
            .flatMap(
                use ->
                    use.bound(field.publicName()).stream()
                        .flatMap(
                            value ->
                                Hierarchy.of(snapshot)
                                    .member(use.template().component().declaration(), value.text())
                                    .stream()));
    Stream<Declaration> fallback =
        field.member().initializer().stream()
            .flatMap(
                value ->
                    Stream.concat(
                        value.as(FunctionLike.class).stream(),
                        CallGraph.of(snapshot).functionsNamedBy(value).stream()));
    return Stream.concat(bound, fallback)
        .filter(
            function ->
                (function.is(Kind.METHOD_DECLARATION) || function.is(Kind.FUNCTION_EXPRESSION))
                    && function.descendants().stream().anyMatch(node -> node.is(Kind.THIS_KEYWORD)))
        .findFirst()
        .map(Site::of);
  }
}
