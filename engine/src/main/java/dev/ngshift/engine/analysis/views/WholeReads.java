package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Lookalikes;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Extent;
import dev.ngshift.engine.library.Reading;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.Optional;
import java.util.Set;

/**
 * Recognises where a view reads all of a value at once, as a loop, a pipe or a conversion to text
 * does.
 */
record WholeReads(Snapshot snapshot, ShownObjects objects) {
  void inTemplate(MemberUse.InTemplate use) {
    Expr part = use.expression();
    if (part == part.unwrapped()
        && !(part instanceof Expr.ListLiteral || part instanceof Expr.MapLiteral)) {
      extentOf(use).ifPresent(it -> read(new Term(use), it));
    }
  }

  private Optional<Extent> extentOf(MemberUse.InTemplate use) {
    Binding binding = use.binding();
    Expr around = use.parent().orElse(null);
    if (around == null) {
      if (binding.owner().orElse(null) instanceof Block block) {
        return Optional.of(Extent.ELEMENTS)
            .filter(
                it ->
                    block.name().equals("for")
                        && block.expression().orElse(null) == binding.expression());
      }
      return binding.attribute().filter(it -> !it.isInterpolated()).isPresent()
          ? extentFor("input", Term.inputOf(binding))
          : Optional.of(Extent.TEXT);
    }
    if (around != around.unwrapped()) {
      return extentOf(new MemberUse.InTemplate(use.owner(), binding, around, true));
    }
    if (around instanceof Expr.Invocation call
        && call.callee() != use.expression()
        && new Term(use).part(call.callee()).variable().isPresent()) {
      return Optional.of(call.arguments().get(0) == use.expression() ? Extent.TEXT : Extent.ALL);
    }
    if (around instanceof Expr.Pipe pipe) {
      // A pipe that translates a key reads all of the parameters that come with it.
      return extentFor("pipe", pipe.name())
          .map(it -> it == Extent.TEXT && pipe.input() != use.expression() ? Extent.ALL : it)
          .or(() -> Optional.of(Extent.ALL).filter(it -> isImpureInLibrary(use.owner(), pipe)));
    }
    return Optional.of(Extent.TEXT)
        .filter(
            it ->
                around instanceof Expr.Backticks
                    || (around instanceof Expr.Infix sum && sum.operator().equals("+")));
  }

  private Optional<Extent> extentFor(String sort, String name) {
    return Catalogue.of(snapshot.workspace())
        .about(new Api(Api.ANY, sort, name))
        .answer(Extent.class);
  }

  /**
   * A library's declarations do not say which of its pipes are impure, and Angular's are named
   * above.
   */
  private boolean isImpureInLibrary(AngularClass owner, Expr.Pipe pipe) {
    return !pipe.name().equals("async")
        && Declarables.of(snapshot).ofWorkspace().pipe(pipe.name()).isEmpty()
        && Scopes.of(snapshot)
            .of(owner)
            .pipe(pipe.name())
            .filter(it -> !it.is("@angular/common", it.name()))
            .isPresent();
  }

  void inCode(Node node) {
    Node around = node.wrapped().parent();
    Call call =
        node.passedTo()
            .filter(it -> CallGraph.of(snapshot).functionsRunBy(it).isEmpty())
            .orElse(null);
    if ((call != null && readsAll(call))
        || around.is(Kind.SPREAD_ASSIGNMENT)
        || around.is(Kind.FOR_IN_STATEMENT)
        || (around instanceof Binary test && test.operator() == Kind.IN_KEYWORD)) {
      read(Term.of(node), Extent.ALL);
    } else if (around.is(Kind.SPREAD_ELEMENT)
        || around.is(Kind.FOR_OF_STATEMENT)
        || around
            .child(Role.NAME)
            .filter(name -> name.is(Kind.ARRAY_BINDING_PATTERN))
            .isPresent()) {
      read(Term.of(node), Extent.ELEMENTS);
    } else if (call != null
        || around.is(Kind.TEMPLATE_SPAN)
        || (around.is(Kind.PREFIX_UNARY_EXPRESSION) && !around.text().startsWith("!"))
        || (around instanceof Binary operation
            && Set.of(
                    Kind.PLUS_TOKEN,
                    Kind.PLUS_EQUALS_TOKEN,
                    Kind.MINUS_TOKEN,
                    Kind.LESS_THAN_TOKEN,
                    Kind.GREATER_THAN_TOKEN,
                    Kind.LESS_THAN_EQUALS_TOKEN,
                    Kind.GREATER_THAN_EQUALS_TOKEN)
                .contains(operation.operator()))) {
      read(Term.of(node), Extent.TEXT);
    }
  }

  /** A library's function does, unless it is known to take its arguments as they are. */
  private boolean readsAll(Call call) {
    return Callees.of(snapshot).of(call) instanceof Callee.Library library
        && (library.has(Reading.ARGUMENTS)
            || !(library.has(Reading.FIXED)
                || Set.of(Api.GLOBAL, Api.ANY).contains(library.api().module())));
  }

  private void read(Term value, Extent extent) {
    Type type = value.type(snapshot).nonNull();
    if (type.alternatives().stream().allMatch(Type.Primitive.class::isInstance)
        || type instanceof Type.Static) {
      return;
    }
    if (extent == Extent.ELEMENTS) {
      objects.elements(value);
    } else if (extent == Extent.ALL
        || Lookalikes.isList(type)
        || type.instanceOf()
            .flatMap(it -> Hierarchy.of(snapshot).member(it, "toString"))
            .isPresent()) {
      objects.whole(value, extent == Extent.ALL);
    } else if (type instanceof Type.Opaque
        && !(value.syntax() instanceof Expr.Pipe pipe && !pipe.name().equals("async"))) {
      objects.text(value);
    }
  }
}
