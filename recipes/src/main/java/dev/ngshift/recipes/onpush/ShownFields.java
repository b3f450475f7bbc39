package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.execution.ConstructionWrites;
import dev.ngshift.engine.analysis.objects.Aliases;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Has every write to a field that a view shows judged. */
final class ShownFields {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final CallGraph graph;
  private final Changes changes;
  private final Set<Object> seen = new HashSet<>();

  ShownFields(Snapshot snapshot, Changes changes) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.graph = CallGraph.of(snapshot);
    this.changes = changes;
  }

  /**
   * Judges a field or a variable of a file.
   *
   * @param own present if it belongs to the instance that is shown
   */
  void judge(Declaration field, Optional<Notifications> own) {
    if (!seen.add(List.of(field, own.isPresent()))) {
      return;
    }
    if (Stream.of("ContentChild", "ContentChildren")
        .anyMatch(
            query -> !symbols.decorators(field, query).isEmpty() && !isTemplateQuery(field))) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          field.get(Role.NAME),
          "The view shows the content query "
              + field.name()
              + ", which changes with the parent's view.");
    } else if (own.isEmpty()
        && field.owner().isPresent()
        && Declarables.of(snapshot).publicName(field, true).isPresent()
        && !isSignal(field)) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          field.get(Role.NAME),
          "The view shows " + Site.nameOf(field) + ", whose binding marks only that class's view.");
    }
    foreignDecorators(field);
    if (own.isEmpty()) {
      unnamedWrites(field);
    }
    for (Type other :
        field.isPrivate()
            ? List.<Type>of()
            : field.owner().map(Escapes.of(snapshot)::takenAs).orElse(List.of())) {
      if (!Types.of(snapshot).membersOf(other, field.name()).isEmpty()) {
        Mutations.of(snapshot).toProperty(other, field.name()).stream()
            .filter(write -> Mutations.of(snapshot).typeOf(write).nonNull().equals(other.nonNull()))
            .findFirst()
            .ifPresent(
                write ->
                    changes.add(
                        OnPushReason.SHOWN_STATE_MAY_CHANGE,
                        write,
                        Hazard.where(write.target())
                            + " perhaps sets "
                            + field.name()
                            + " through another type."));
      }
    }
    for (MemberUse use : graph.usesOf(field)) {
      if (use.isWrite()
          && !(own.isPresent() && own.get().isOnOtherClass(use))
          && !new ConstructionWrites(graph).includes(use)) {
        changes.judge(
            use,
            own.filter(it -> !(use instanceof MemberUse.Unread) && new Term(use).isOnSelf()),
            OnPushReason.WRITE_DOES_NOT_NOTIFY,
            "sets " + field.name());
      }
    }
  }

  /** A decorator may turn a field into an accessor that reads anything. */
  private void foreignDecorators(Declaration field) {
    field.decorators().stream()
        .filter(
            it ->
                !(field instanceof Parameter)
                    && !symbols.resolve(it.callee()).isFrom("@angular/core"))
        .forEach(
            it ->
                changes.add(
                    OnPushReason.SHOWN_STATE_MAY_CHANGE,
                    it,
                    "The view shows " + field.name() + ", which a decorator may compute or set."));
  }

  /** {@code Object.assign(service, ...)} and {@code service[key] = ...} may set any field. */
  private void unnamedWrites(Declaration field) {
    field
        .owner()
        .filter(
            it ->
                !field.has(Kind.READONLY_KEYWORD)
                    && AngularClasses.of(snapshot).get(it).isPresent())
        .stream()
        .flatMap(it -> Escapes.of(snapshot).byKey(it).stream())
        .flatMap(
            place -> Aliases.after(snapshot, List.of(Term.of(place)), false).mutations().stream())
        .filter(
            it ->
                it.property().isEmpty()
                    && it.target() instanceof MemberUse.InCode
                    && !Workspace.isTest(it.file().path()))
        .forEach(
            it ->
                changes.judge(
                    new MemberUse.InCode((Node) it.target().syntax(), false),
                    Optional.empty(),
                    OnPushReason.WRITE_DOES_NOT_NOTIFY,
                    "sets " + field.name() + " by its name"));
  }

  boolean hasAny() {
    return !seen.isEmpty();
  }

  boolean isSignal(Declaration field) {
    return isSignal(field, new HashSet<>());
  }

  private boolean isSignal(Declaration field, Set<Declaration> open) {
    if (Types.of(snapshot).declared(field).nonNull() instanceof Type.Named named
        && named.symbol().name().contains("Signal")) {
      return true;
    }
    Node value = field.initializer().map(Node::unwrapped).orElse(null);
    if (value instanceof Call call) {
      return Set.of("toSignal", "linkedSignal").contains(symbols.resolve(call.callee()).name())
          || Set.of("asReadonly", "selectSignal").contains(call.methodName());
    }
    return value != null
        && open.add(field)
        && graph.declarationsOf(value).stream().anyMatch(it -> isSignal(it, open));
  }

  /** A template that is given as content is, as a rule, there from the start. */
  private boolean isTemplateQuery(Declaration field) {
    return Types.of(snapshot).declared(field).is("@angular/core", "TemplateRef");
  }
}
