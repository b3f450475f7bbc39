package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Takes one step on from an expression, to where its value goes. */
record Destinations(Trail trail) {
  /** Code that looks at a value and keeps nothing of it. */
  private static final Set<Kind> ONLY_READING =
      EnumSet.of(
          Kind.EXPRESSION_STATEMENT,
          Kind.IF_STATEMENT,
          Kind.WHILE_STATEMENT,
          Kind.DO_STATEMENT,
          Kind.FOR_STATEMENT,
          Kind.SWITCH_STATEMENT,
          Kind.CASE_CLAUSE,
          Kind.PREFIX_UNARY_EXPRESSION,
          Kind.POSTFIX_UNARY_EXPRESSION,
          Kind.TYPE_OF_EXPRESSION,
          Kind.VOID_EXPRESSION,
          Kind.DELETE_EXPRESSION,
          Kind.COMPUTED_PROPERTY_NAME,
          Kind.ELEMENT_ACCESS_EXPRESSION,
          Kind.EXPORT_SPECIFIER);

  /** Whether an operator's value can be one of its operands. */
  static boolean givesOperand(Binary binary, Node operand) {
    return switch (binary.operator()) {
      case BAR_BAR_TOKEN,
          QUESTION_QUESTION_TOKEN,
          BAR_BAR_EQUALS_TOKEN,
          QUESTION_QUESTION_EQUALS_TOKEN ->
          true;
      case AMPERSAND_AMPERSAND_TOKEN, AMPERSAND_AMPERSAND_EQUALS_TOKEN, COMMA_TOKEN, EQUALS_TOKEN ->
          operand.role() == Role.RIGHT;
      default -> false;
    };
  }

  static boolean givesOperand(Expr around, Expr operand) {
    boolean first = around.children().get(0).unwrapped() == operand.unwrapped();
    return around instanceof Expr.Infix infix
        ? infix.operator().equals("||")
            || infix.operator().equals("??")
            || (infix.operator().equals("&&") && !first)
        : !first;
  }

  void of(Term value, Nesting nesting) {
    if (nesting.isEmpty() && !isBeingBuilt(value)) {
      value.mutation(trail.snapshot).ifPresent(it -> trail.add(new Step.Changed(it)));
    }
    Term around = value.around().orElse(null);
    if (around == null) {
      new Ports(trail).bound(value, nesting);
    } else if (around.receiver().filter(value::equals).isPresent()) {
      accessed(around, nesting);
    } else if (value.calledBy().isPresent()) {
      nesting
          .take(nesting.startsWith(Nesting.INSTANCE) ? Nesting.INSTANCE : Nesting.DELIVERED)
          .forEach(it -> trail.onward(around, it));
    } else if (!isInSpec(value)) {
      handedOn(value, around, nesting);
    }
  }

  private void handedOn(Term value, Term around, Nesting nesting) {
    if (around.arguments().contains(value)) {
      new Calls(trail, around).given(around.arguments().indexOf(value), nesting);
    } else if (value.syntax() instanceof Node node) {
      inCode(node.wrapped(), nesting);
    } else {
      inTemplate(value, around, nesting);
    }
  }

  /** A spec is searched only for what it changes on the spot. */
  private static boolean isInSpec(Term value) {
    return value.syntax() instanceof Node && value.isInTest();
  }

  /** Nothing can have shown an object before the routine that makes it is done. */
  private boolean isBeingBuilt(Term value) {
    if (!(value.syntax() instanceof Node node)) {
      return false;
    }
    if (node.is(Kind.THIS_KEYWORD)) {
      return Routine.around(node).node().is(Kind.CONSTRUCTOR);
    }
    return NewObjects.include(trail.snapshot, node);
  }

  private void accessed(Term access, Nesting nesting) {
    Term call = access.calledBy().orElse(null);
    if (call != null) {
      new Calls(trail, call).calledOn(nesting);
      return;
    }
    if (access.use().isWrite()) {
      nesting.find(access.name()).forEach(it -> new Holders(trail).sourcesOfWrite(access, it));
    }
    nesting.take(access.name()).forEach(it -> trail.onward(access, it));
    if (access.name().equals("value") && nesting.startsWith(Nesting.DELIVERED)) {
      nesting.take(Nesting.DELIVERED).forEach(it -> trail.onward(access, it));
    }
  }

  private void inCode(Node value, Nesting nesting) {
    Node around = value.parent();
    if (around instanceof Binary binary) {
      if (givesOperand(binary, value)) {
        trail.onward(binary, nesting);
        if (binary.operator().isAssignment() && value.role() == Role.RIGHT) {
          assigned(Term.of(binary.left()), nesting);
        }
      }
    } else if (around instanceof Declaration property
        && around.parent() instanceof ObjectLiteral
        && value.role() != Role.BODY) {
      if (!RouteData.of(trail.snapshot).takes(trail, property, nesting)) {
        trail.onward(around.parent(), nesting.putUnder(property.name()));
      }
    } else if (around instanceof Declaration holder && value.role() == Role.INITIALIZER) {
      trail.kept(holder, nesting);
    } else if (around.is(Kind.RETURN_STATEMENT) || value.role() == Role.BODY) {
      returned((FunctionLike) Routine.around(value).node(), nesting);
    } else if (around.is(Kind.FOR_IN_STATEMENT)) {
      trail.add(new Step.Lent(Term.of(value)));
    } else if (!ONLY_READING.contains(around.kind()) && !value.isInType()) {
      inOtherCode(value, around, nesting);
    }
  }

  private void inOtherCode(Node value, Node around, Nesting nesting) {
    switch (around.kind()) {
      case ARRAY_LITERAL_EXPRESSION -> trail.onward(around, nesting.putUnder(Nesting.ELEMENT));
      case SPREAD_ASSIGNMENT ->
          nesting.take(Nesting.COPY).forEach(it -> trail.onward(around.parent(), it));
      case SPREAD_ELEMENT -> elementsOf(value, nesting).forEach(it -> trail.onward(around, it));
      case CONDITIONAL_EXPRESSION -> {
        if (value.role() != Role.CONDITION) {
          trail.onward(around, nesting);
        }
      }
      case AWAIT_EXPRESSION ->
          (nesting.startsWith(Nesting.DELIVERED)
                  ? nesting.take(Nesting.DELIVERED)
                  : List.of(nesting))
              .forEach(it -> trail.onward(around, it));
      case FOR_OF_STATEMENT -> {
        List<Declaration> variables = around.get(Role.INITIALIZER).children(Declaration.class);
        if (variables.isEmpty() || around.child(Role.AWAIT_MODIFIER).isPresent()) {
          trail.unknown(value);
        }
        elementsOf(value, nesting)
            .forEach(it -> variables.forEach(variable -> trail.kept(variable, it)));
      }
      case TEMPLATE_SPAN -> {
        if (around.parent().role() == Role.TEMPLATE) {
          trail.unknown(value);
        }
      }
      default -> trail.unknown(value);
    }
  }

  private List<Nesting> elementsOf(Node list, Nesting nesting) {
    trail.iterated(Term.of(list), nesting);
    return nesting.take(Nesting.ELEMENT);
  }

  private void returned(FunctionLike function, Nesting nesting) {
    Nesting inFunction = function.isAccessor() ? nesting : nesting.putUnder(Nesting.DELIVERED);
    if (function.parent() instanceof ObjectLiteral object) {
      trail.onward(object, inFunction.putUnder(function.name()));
    } else if (function.is(Kind.ARROW_FUNCTION) || function.is(Kind.FUNCTION_EXPRESSION)) {
      trail.onward(function, inFunction);
    } else if (function.name().isEmpty()) {
      trail.unknown(function);
    } else {
      trail.kept(function, inFunction);
    }
  }

  /** The value is stored in a variable, a member or a property. */
  void assigned(Term target, Nesting nesting) {
    List<Declaration> holders = Holders.namedBy(trail.snapshot, target);
    holders.forEach(holder -> new Holders(trail).assign(holder, nesting));
    if (target.receiver().isPresent() && Holders.mayBePlainProperty(trail.snapshot, target)) {
      trail.from(target.receiver().get(), nesting.putUnder(target.name()));
    } else if (holders.isEmpty()) {
      trail.unknown(target);
    }
  }

  private void inTemplate(Term value, Term around, Nesting nesting) {
    Expr outer = (Expr) around.syntax();
    if (outer instanceof Expr.Assignment assignment) {
      if (assignment.value().unwrapped() == value.syntax()) {
        assigned(value.part(assignment.target()), nesting);
        trail.onward(around, nesting);
      }
    } else if (outer instanceof Expr.Infix || outer instanceof Expr.Conditional) {
      if (givesOperand(outer, (Expr) value.syntax())) {
        trail.onward(around, nesting);
      }
    } else if (outer instanceof Expr.ListLiteral) {
      trail.onward(around, nesting.putUnder(Nesting.ELEMENT));
    } else if (outer instanceof Expr.MapEntry entry) {
      trail.onward(around.around().orElseThrow(), nesting.putUnder(entry.key()));
    } else if (!(outer instanceof Expr.Chain
        || outer instanceof Expr.Index
        || (outer instanceof Expr.Backticks text && text.tag().isEmpty())
        || (outer instanceof Expr.Prefix prefix && !prefix.operator().equals("...")))) {
      trail.unknown(value);
    }
  }
}
