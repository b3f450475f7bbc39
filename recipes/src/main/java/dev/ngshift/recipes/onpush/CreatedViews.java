package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Judges the views that a class inserts from code, which are first checked with the view around
 * them.
 */
record CreatedViews(
    Snapshot snapshot, Notifications notifications, Changes changes, ShownState shown) {
  /** Judges them, and returns the components that are created. */
  List<AngularClass> judge(AngularClass type) {
    List<AngularClass> created = new ArrayList<>();
    for (ClassDeclaration at : Hierarchy.of(snapshot).lineage(type.declaration())) {
      for (Call call : at.descendants(Call.class)) {
        if (call.methodName().equals("createComponent")) {
          judge(call, "inserts a view");
          componentOf(call).ifPresent(created::add);
        } else if (call.methodName().equals("createEmbeddedView")) {
          judge(call, "inserts a view");
          call.arguments().stream()
              .skip(isContainer(call.receiver().orElseThrow()) ? 1 : 0)
              .limit(1)
              .forEach(context -> shown.context(Term.of(context)));
          changesOfContext(at);
        } else if (call.methodName().equals("insert")
            && isContainer(call.receiver().orElseThrow())) {
          judge(call, "inserts a view");
        }
      }
      if (at.script().names().contains("ViewContainerRef")) {
        handedOut(at);
      }
    }
    return created;
  }

  private void judge(Node change, String deed) {
    changes.judge(
        new MemberUse.InCode(change, true),
        Optional.of(notifications),
        OnPushReason.WRITE_DOES_NOT_NOTIFY,
        deed);
  }

  private void changesOfContext(ClassDeclaration type) {
    type.descendants(MemberAccess.class).stream()
        .filter(
            it ->
                it.name().equals("context")
                    && !it.isOnThis()
                    && (it.isWritten() || Mutation.of(snapshot, it).isPresent()))
        .forEach(it -> judge(it, "changes the context of a view"));
  }

  private Optional<AngularClass> componentOf(Call creation) {
    Optional<AngularClass> known =
        creation
            .argument(0)
            .flatMap(it -> Symbols.of(snapshot).resolve(it).declaredAs(ClassDeclaration.class))
            .flatMap(AngularClasses.of(snapshot)::get);
    if (known.isEmpty()) {
      changes.add(
          OnPushReason.DYNAMIC_CONTENT_BELOW,
          creation,
          Site.nameOf(creation) + " creates a component that is chosen at run time.");
    }
    return known;
  }

  /** Whoever has the container can insert any view into it, at any time. */
  private void handedOut(ClassDeclaration type) {
    Stream<Node> given =
        type.descendants().stream()
            .filter(
                it ->
                    (it instanceof MemberAccess
                            || it instanceof Call
                            || (it instanceof Identifier name && name.isReference()))
                        && leavesClass(it)
                        && isContainer(it));
    Stream<Located> taken =
        type.properties().stream()
            .filter(
                it ->
                    !it.isPrivate()
                        && Types.of(snapshot).declared(it).is("@angular/core", "ViewContainerRef"))
            .flatMap(it -> CallGraph.of(snapshot).usesOf(it).stream())
            .filter(use -> use.certain() && !Workspace.isTest(use.file().path()))
            .filter(
                use ->
                    !(use instanceof MemberUse.InCode code && notifications.isInside(code.node())))
            .map(use -> use);
    Stream.<Located>concat(given, taken)
        .findFirst()
        .ifPresent(
            place ->
                changes.add(
                    OnPushReason.CONTAINER_HANDED_OUT,
                    place,
                    "Other code gets the ViewContainerRef of " + type.name() + "."));
  }

  private static boolean leavesClass(Node value) {
    Node at = value.wrapped();
    return value.passedTo().filter(call -> !call.callee().is(Kind.SUPER_KEYWORD)).isPresent()
        || at.parent().parent() instanceof ObjectLiteral
        || (at.role() == Role.RIGHT
            && at.parent() instanceof Binary assignment
            && assignment.left() instanceof MemberAccess target
            && target.isWritten()
            && !target.isOnThis());
  }

  private boolean isContainer(Node value) {
    return Types.of(snapshot).typeOf(value).is("@angular/core", "ViewContainerRef");
  }
}
