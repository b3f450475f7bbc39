package dev.ngshift.recipes.queries;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.KeyedAccess;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.FieldReads;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Judges one query by its reads and their moments, and builds its fix. */
final class QueryCheck {
  private static final Set<String> BEFORE_CONTENT =
      Set.of(
          "ngOnChanges",
          "ngOnInit",
          "ngDoCheck",
          "writeValue",
          "setDisabledState",
          "registerOnChange",
          "validate");
  private static final Set<String> BEFORE_VIEW =
      Set.of("ngAfterContentInit", "ngAfterContentChecked");

  private final Snapshot snapshot;
  private final FieldFamily family;
  private final DecoratedField field;
  private final QueryDeclaration query;
  private final List<MemberUse> uses;
  private final Triggers triggers;

  QueryCheck(FieldFamily family) {
    this.family = family;
    this.field = family.first();
    this.snapshot = field.snapshot();
    this.query = new QueryDeclaration(field);
    this.uses = family.uses();
    this.triggers = Triggers.of(snapshot);
  }

  Verdict verdict() {
    return Verdict.refusal(
            FieldReason.COMPUTED_FIELD_OPTIONS,
            field.decorator().arguments().isEmpty()
                    || field.option("read").filter(Call.class::isInstance).isPresent()
                ? List.of(field.decorator())
                : List.of())
        .or(
            () ->
                Verdict.refusal(
                    QueryReason.QUERY_IS_ASSIGNED,
                    Stream.concat(
                            query.realDefault().stream(),
                            uses.stream().filter(use -> use.certain() && use.isWrite()))
                        .toList()))
        .or(() -> family.useObstacle(uses))
        .or(
            () ->
                Verdict.refusal(
                    FieldReason.FIELD_TAKEN_BY_KEY,
                    Escapes.of(snapshot).byKey(field.owner()).stream()
                        .filter(
                            instance ->
                                instance.accessedBy().isPresent()
                                    && KeyedAccess.of(snapshot, instance, field.name())
                                        != KeyedAccess.NEVER)
                        .toList()))
        .or(
            () ->
                Verdict.refusal(
                    QueryReason.QUERY_TYPE_MISMATCH,
                    query.typeFits() ? List.of() : List.of(field.decorator())))
        .orElseGet(this::convert);
  }

  private Verdict convert() {
    List<ListRead> listReads =
        query.isList() ? uses.stream().map(use -> new ListRead(snapshot, use)).toList() : List.of();

    boolean required = isAlwaysAnswered();
    FieldReads calls =
        new FieldReads(
            field,
            uses,
            query.isList() ? Optional.empty() : field.member().type(),
            use -> query.pretendsToBeSet() && !required);
    Fix fix =
        Fix.of(
            edits -> {
              family.declare(edits, each -> new QueryDeclaration(each).state(edits, required));
              calls.applyTo(edits);
              listReads.forEach(read -> read.state(edits));
            });
    return Verdict.refusal(
            QueryReason.NEEDS_QUERY_LIST,
            listReads.stream().filter(read -> !read.suitsArray()).map(ListRead::use).toList())
        .or(() -> Verdict.refusal(FieldReason.READ_CANNOT_BECOME_CALL, calls.lost()))
        .or(
            () ->
                Verdict.anyOf(
                    List.of(
                        timing(fix),
                        calls.doubt(fix),
                        Verdict.doubt(
                            FieldReason.STAND_IN_LACKS_SIGNAL, fix, family.standIn(uses)))))
        .orElseGet(() -> family.proven("Becomes a signal query.", fix));
  }

  /** Whether the query has a result whenever it is read, as the required form insists. */
  private boolean isAlwaysAnswered() {
    return query.pretendsToBeSet()
        && (query.reference().isPresent() || keepsItsChildren())
        && InjectionContexts.of(snapshot).constructionsOf(field.owner()).isEmpty()
        && namings().noneMatch(use -> new Placements(snapshot).keys(use).contains("providers"))
        && field
            .option("read")
            .filter(
                token ->
                    !Symbols.of(snapshot).resolve(token).isFrom("@angular/core")
                        || token.text().equals("TemplateRef"))
            .isEmpty()
        && !PublicApi.of(snapshot).exposes(field.owner())
        && query.findsUnconditionally()
        && family.fields().size() == 1
        && !isTemplateOverridden()
        && uses.stream()
            .flatMap(use -> triggers.of(use).stream())
            .noneMatch(it -> it.cause() == Cause.CONSTRUCTION || it.cause().handsOverValue());
  }

  private Stream<Node> namings() {
    return Hierarchy.of(snapshot).withDescendants(field.owner()).stream()
        .flatMap(type -> References.of(snapshot).uses(type).stream())
        .filter(use -> !use.isInType());
  }

  /** Whether the class that is asked for is in the template's scope, and no spec can stub it. */
  private boolean keepsItsChildren() {
    Optional<ClassDeclaration> child =
        Symbols.of(snapshot)
            .classOf(Constants.of(snapshot).follow(field.decorator().arguments().get(0)));
    return Hierarchy.of(snapshot).subclasses(field.owner()).isEmpty()
        && namings()
            .noneMatch(
                use ->
                    use.isInTest() && new Placements(snapshot).keys(use).contains("declarations"))
        && namings()
            .noneMatch(
                use ->
                    use.isInTest()
                        && !Specs.of(snapshot).spec(use.script()).calls(Testing.MOCKS).isEmpty())
        && AngularClasses.of(snapshot).get(field.owner()).stream()
            .flatMap(component -> Scopes.of(snapshot).of(component).members().stream())
            .anyMatch(it -> child.filter(it.declaration()::equals).isPresent());
  }

  private boolean isTemplateOverridden() {
    return namings()
        .flatMap(use -> use.passedTo().stream())
        .anyMatch(call -> Specs.of(snapshot).does(call, Testing.OVERRIDES));
  }

  private Optional<Verdict> timing(Fix fix) {
    if (field.flag("static")) {
      return Verdict.doubt(
          QueryReason.STATIC_QUERY_FINDS_MORE,
          fix,
          uses.stream()
              .filter(use -> !needsResult(use) && !query.findsUnconditionally())
              .findFirst());
    }
    return Verdict.doubt(
        QueryReason.QUERY_ANSWERS_EARLIER,
        fix,
        uses.stream().filter(use -> !needsResult(use) && mayRunEarly(use)).findFirst());
  }

  private boolean mayRunEarly(MemberUse use) {
    return triggers.withOwnEmissions(use, step -> true).stream()
            .anyMatch(trigger -> isEarly(trigger, use))
        || (query.isInView() && Specs.of(snapshot).reachingUnchecked(use).isPresent());
  }

  /**
   * A read that throws without a result has never run too early, or else a guard, which is a read
   * too, has kept it from running.
   */
  private boolean needsResult(MemberUse use) {
    return field.member().initializer().filter(value -> query.isList()).isEmpty()
        && (use instanceof MemberUse.InCode code
            ? code.node().accessedBy().filter(access -> !access.isOptional()).isPresent()
            : use instanceof MemberUse.InTemplate bound
                && bound.parent().orElse(null) instanceof Expr.Property property
                && !property.safe());
  }

  private boolean isEarly(Trigger trigger, MemberUse use) {
    if (trigger.place() instanceof Routine.Bound bound) {
      // Content is resolved before its owner's view and host are rendered, but not before the
      // parent's bindings.
      return trigger.cause() == Cause.RENDER
          && (query.isInView()
              || (!family.isOwn(use)
                  && bound.binding().owner().isPresent()
                  && use instanceof MemberUse.InTemplate read
                  && isOnReference(read)));
    }
    return trigger.cause() == Cause.CONSTRUCTION
        || trigger.cause().handsOverValue()
        || BEFORE_CONTENT.contains(trigger.hook())
        || (query.isInView()
            && (trigger.cause() == Cause.RENDER || BEFORE_VIEW.contains(trigger.hook())));
  }

  private static boolean isOnReference(MemberUse.InTemplate read) {
    return read.expression().children().get(0) instanceof Expr.Name name
        && read.binding()
            .variable(name)
            .filter(variable -> variable.sort() == TemplateVariable.Sort.REFERENCE)
            .isPresent();
  }
}
