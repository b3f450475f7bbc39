package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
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
import java.util.stream.Stream;

/**
 * Finds the views that a class inserts from code, which are first checked with the view around
 * them.
 */
record CreatedViews(Survey survey, ShownObjects objects) {
  private static final String CORE = "@angular/core";

  void search() {
    for (ClassDeclaration at : Hierarchy.of(survey.snapshot).lineage(survey.owner.declaration())) {
      Stream.of("createComponent", "createEmbeddedView", "insert")
          .flatMap(name -> at.script().identifiers(name).stream())
          .filter(name -> name.role() == Role.NAME && at.contains(name))
          .flatMap(name -> name.parent().calledBy().stream())
          .forEach(call -> insertion(call, at));
      if (at.script().names().contains("ViewContainerRef")) {
        handedOut(at);
      }
    }
  }

  /** A receiver without a type may be a container, so the names of the first two count on any. */
  private void insertion(Call call, ClassDeclaration type) {
    boolean container = call.receiver().filter(this::isContainer).isPresent();
    if (call.methodName().equals("createComponent")) {
      component(call);
    } else if (call.methodName().equals("createEmbeddedView")) {
      call.argument(container ? 1 : 0).ifPresent(context -> objects.context(Term.of(context)));
      type.descendants(MemberAccess.class).stream()
          .filter(
              it ->
                  it.name().equals("context")
                      && !it.isOnThis()
                      && (it.isWritten() || Mutation.of(survey.snapshot, it).isPresent()))
          .forEach(
              it ->
                  survey.changes(
                      Change.Deed.CHANGES_CONTEXT, new MemberUse.InCode(it, true), "", true));
    } else if (!container) {
      return;
    }
    survey.changes(Change.Deed.INSERTS_VIEW, new MemberUse.InCode(call, true), "", true);
  }

  private void component(Call creation) {
    creation
        .argument(0)
        .flatMap(it -> Symbols.of(survey.snapshot).resolve(it).declaredAs(ClassDeclaration.class))
        .flatMap(AngularClasses.of(survey.snapshot)::get)
        .ifPresentOrElse(
            survey::holds,
            () ->
                survey.blind(
                    BlindSpot.Sort.DYNAMIC_CONTENT,
                    creation,
                    "a component that is chosen at run time"));
  }

  /** Whoever has the container can insert any view into it, at any time. */
  private void handedOut(ClassDeclaration type) {
    Stream<Node> given =
        type.descendants().stream()
            .filter(
                it ->
                    it instanceof MemberAccess
                        || it instanceof Call
                        || (it instanceof Identifier name && name.isReference()))
            .filter(it -> leavesClass(it) && isContainer(it));
    Stream<MemberUse> taken =
        type.properties().stream()
            .filter(
                it ->
                    !it.isPrivate()
                        && Types.of(survey.snapshot).declared(it).is(CORE, "ViewContainerRef"))
            .flatMap(it -> CallGraph.of(survey.snapshot).usesOf(it).stream())
            .filter(use -> use.certain() && !use.isInTest())
            .filter(
                use ->
                    !(use instanceof MemberUse.InCode code && survey.checks.isInside(code.node())));
    Stream.<Located>concat(given, taken)
        .forEach(place -> survey.blind(BlindSpot.Sort.CONTAINER_HANDED_OUT, place, type.name()));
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
    return Types.of(survey.snapshot).typeOf(value).is(CORE, "ViewContainerRef");
  }
}
