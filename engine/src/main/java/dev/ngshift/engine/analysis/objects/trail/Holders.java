package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Set;

/**
 * Takes one step from a variable, parameter or member: back to what is stored in it, or on to where
 * it is read.
 */
record Holders(Trail trail) {
  /** The variables, functions and members of classes that a name or an access means. */
  static List<Declaration> namedBy(Snapshot snapshot, Term reference) {
    return reference.declarations(snapshot).stream()
        .filter(
            it ->
                reference.receiver().isEmpty()
                    || it.owner().isPresent()
                    || it.is(Kind.VARIABLE_DECLARATION)
                    || it.is(Kind.FUNCTION_DECLARATION)
                    || it instanceof ClassDeclaration)
        .toList();
  }

  /**
   * Whether an access may be to plain data, which the type of a class that Angular does not create
   * can stand for too.
   */
  static boolean mayBePlainProperty(Snapshot snapshot, Term access) {
    List<Declaration> holders = namedBy(snapshot, access);
    return holders.isEmpty()
        || holders.size() < access.declarations(snapshot).size()
        || (!access.isOnSelf()
            && holders.stream()
                .anyMatch(
                    it ->
                        !it.isStatic()
                            && it.owner()
                                .filter(type -> AngularClasses.of(snapshot).get(type).isEmpty())
                                .isPresent()));
  }

  private List<Declaration> familyOf(Declaration holder) {
    return holder.owner().isPresent()
        ? MemberUses.of(trail.snapshot).family(holder)
        : List.of(holder);
  }

  /** A value is assigned to a holder, which for an accessor means the setter's parameter. */
  void assign(Declaration holder, Nesting nesting) {
    for (Declaration member : familyOf(holder)) {
      if (!(member instanceof FunctionLike function && function.isAccessor())) {
        trail.kept(member, nesting);
      } else {
        function.parameters().forEach(parameter -> trail.kept(parameter, nesting));
      }
    }
  }

  void sourcesOf(Declaration holder, Nesting nesting) {
    if (holder instanceof ClassDeclaration type) {
      // Where a class is taken to deliver something, it is a route's resolver.
      Hierarchy.of(trail.snapshot)
          .member(type, "resolve")
          .ifPresentOrElse(it -> trail.filled(it, nesting), () -> trail.loose(type));
      return;
    }
    if (holder.isStatic()
        || (holder.owner().isEmpty() && !(Routine.around(holder).node() instanceof FunctionLike))) {
      trail.shared(nesting);
    }
    for (Declaration member : familyOf(holder)) {
      if (member instanceof FunctionLike function) {
        sourcesOfFunction(function, nesting);
      } else if (!member.is(Kind.ENUM_DECLARATION)) {
        sourcesOfVariable(member, nesting);
      }
    }
  }

  private void sourcesOfFunction(FunctionLike function, Nesting nesting) {
    if (function.is(Kind.GET_ACCESSOR) && function.body().isPresent()) {
      new Origins(trail).resultOf(function, nesting);
    } else if (function.body().isPresent() || function.owner().isEmpty()) {
      trail.from(function, nesting);
    }
  }

  private void sourcesOfVariable(Declaration holder, Nesting nesting) {
    trail.kept(holder, nesting);
    holder.initializer().ifPresent(it -> trail.from(it, nesting));
    sourcesOfWrites(holder, nesting);
    Node statement = holder.parent().parent();
    if (holder instanceof Parameter parameter) {
      new Parameters(trail).sourcesOf(parameter, nesting);
    } else if (holder.is(Kind.BINDING_ELEMENT)) {
      String key = keyOf(holder);
      (key.equals(Nesting.COPY) ? nesting.find(key) : List.of(nesting.readFrom(key)))
          .forEach(it -> trail.filled((Declaration) statement, it));
    } else if (holder.owner().isPresent()) {
      holder.decorators().stream()
          .map(it -> Symbols.of(trail.snapshot).resolve(it.callee()))
          .filter(it -> !it.isCore("Input") && !it.isCore("Output") && !it.isCore("HostBinding"))
          .forEach(
              it -> {
                if (it.isFrom("@angular/core")) {
                  trail.loose(holder);
                } else {
                  trail.unknown(holder.get(Role.NAME));
                }
              });
    } else if (statement.is(Kind.FOR_OF_STATEMENT)
        && statement.child(Role.AWAIT_MODIFIER).isEmpty()) {
      new Origins(trail).elementOf(Term.of(statement.get(Role.EXPRESSION)), nesting);
    } else if (holder.initializer().isEmpty()
        && !statement.is(Kind.FOR_IN_STATEMENT)
        && (!statement.is(Kind.VARIABLE_STATEMENT)
            || statement.has(Kind.DECLARE_KEYWORD)
            || holder.isConst())) {
      trail.unknown(holder);
    }
  }

  /** The key that an element of a pattern reads. */
  private static String keyOf(Declaration element) {
    if (element.child(Role.DOT_DOT_DOT_TOKEN).isPresent()) {
      return Nesting.COPY;
    }
    if (element.parent().is(Kind.ARRAY_BINDING_PATTERN)) {
      return Nesting.ELEMENT;
    }
    return element.children().get(0) instanceof Identifier name ? name.name() : Nesting.ANY;
  }

  /** What code and templates assign to a holder, or bind to it. */
  void sourcesOfWrites(Declaration holder, Nesting nesting) {
    if (holder.owner().isPresent()) {
      new Ports(trail).sourcesOfInput(holder, nesting);
    }
    for (MemberUse use : CallGraph.of(trail.snapshot).usesOf(holder)) {
      if (use.isWrite() && !use.certain()) {
        trail.loose(use);
      } else if (use.isWrite()) {
        sourcesOfWrite(new Term(use), nesting);
      }
    }
  }

  void sourcesOfWrite(Term target, Nesting nesting) {
    Located around = target.around().map(Term::syntax).orElse(null);
    if (around == null) {
      new Ports(trail).sourcesOfEvent(target, nesting);
    } else if (around instanceof Expr.Assignment assignment) {
      trail.from(target.part(assignment.value()), nesting);
    } else if (around instanceof Binary assignment) {
      if (Destinations.givesOperand(assignment, assignment.right()) && !target.isInTest()) {
        trail.from(assignment.right(), nesting);
      }
    } else if (!(around instanceof Node step
        && Set.of(
                Kind.DELETE_EXPRESSION, Kind.PREFIX_UNARY_EXPRESSION, Kind.POSTFIX_UNARY_EXPRESSION)
            .contains(step.kind()))) {
      trail.unknown(target);
    }
  }

  void readsOf(Declaration holder, Nesting nesting) {
    if (holder.name().isEmpty()) {
      holder.nameNode().stream()
          .flatMap(pattern -> pattern.children(Declaration.class).stream())
          .forEach(element -> nesting.take(keyOf(element)).forEach(it -> trail.kept(element, it)));
      return;
    }
    for (MemberUse use : CallGraph.of(trail.snapshot).usesOf(holder)) {
      if (!use.certain()) {
        trail.loose(use);
      } else if (use.syntax() instanceof Declaration element) {
        trail.kept(element, nesting);
      } else {
        trail.onward(new Term(use), nesting);
      }
    }
    if (holder.owner().isPresent()) {
      readsOfMember(holder, holder.owner().get(), nesting);
    }
  }

  /** Those who get at a member without naming it through its class. */
  private void readsOfMember(Declaration member, ClassDeclaration owner, Nesting nesting) {
    Escapes escapes = Escapes.of(trail.snapshot);
    new Ports(trail).readsOf(member, nesting);
    if (member.name().equals("resolve") && member instanceof FunctionLike) {
      RouteData.of(trail.snapshot).resolvedBy(trail, owner, nesting);
    } else if (!member.isPrivate() && !member.name().equals("transform")) {
      escapes.contracts(member).forEach(trail::loose);
    }
    if (!(member instanceof FunctionLike)) {
      escapes.byKey(owner).forEach(trail::loose);
    }
  }
}
