package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads the expressions that make untyped controls, and writes them with types. */
record Creations(Form form) {
  static final String FORMS = "@angular/forms";

  private static final Map<String, String> BUILT =
      Map.of("control", "FormControl", "group", "FormGroup", "array", "FormArray");

  /** The typed class of what a call makes; empty if it makes no untyped control. */
  static Optional<String> classMadeBy(Snapshot snapshot, Node expression) {
    if (!(expression.unwrapped() instanceof Call call
        && Callees.of(snapshot).of(call) instanceof Callee.Library library
        && library.api().module().equals(FORMS))) {
      return Optional.empty();
    }
    String owner = library.api().owner();
    return owner.equals("UntypedFormBuilder")
        ? Optional.ofNullable(BUILT.get(library.api().member()))
        : BUILT.values().stream()
            .filter(name -> call.isNew() && owner.equals("Untyped" + name))
            .findFirst();
  }

  /** The shape of a creation; for anything else, the form is given up. */
  Shape of(Node expression) {
    String made = classMadeBy(form.snapshot, expression).orElse("");
    if (made.isEmpty()) {
      return form.giveUp(expression);
    }
    Call call = (Call) expression.unwrapped();
    Shape known = form.created.get(call);
    if (known == null) {
      known =
          made.equals("FormControl")
              ? control(call)
              : made.equals("FormGroup") ? group(call) : rows(call);
      form.created.put(call, known);
      Shape shape = known;
      form.edits.add(edits -> write(edits, call, shape));
    }
    return known;
  }

  private void write(Edits edits, Call call, Shape shape) {
    String argument = "";
    if (shape instanceof Shape.Control control && !isInferred(call.argument(0), control)) {
      argument = "<" + control.value() + ">";
    } else if (shape instanceof Shape.Rows rows
        && call.arguments().get(0).unwrapped().children().isEmpty()) {
      argument = "<" + form.spelled(edits, call, Objects.requireNonNull(rows.row)) + ">";
    }
    if (call.isNew() && call.arguments().isEmpty() && !argument.isEmpty()) {
      // The overload that takes a type asks for the value, which is null by default.
      String rest = call.file().span(call.callee().end(), call.end()).text();
      edits.replace(
          call.file().span(call.callee().start(), call.end()),
          edits.use(call, FORMS, shape.className())
              + argument
              + (rest.isEmpty() ? "(null)" : rest.substring(0, rest.length() - 1) + "null)"));
    } else if (call.isNew()) {
      edits.replace(call.callee(), edits.use(call, FORMS, shape.className()) + argument);
    } else if (!argument.isEmpty()) {
      edits.suffix(call.callee(), argument);
    }
  }

  /** Whether TypeScript finds the control's type by itself, which it does from a literal. */
  private static boolean isInferred(Optional<Node> state, Shape.Control control) {
    return control.isKnown()
        && !control.mayBeUndefined
        && state
            .map(Creations::valueIn)
            .filter(it -> control.is(Values.literalType(Term.of(it))))
            .isPresent();
  }

  /** The value in {@code { value, disabled }}. */
  private static Node valueIn(Node state) {
    return state.unwrapped() instanceof ObjectLiteral box
            && box.properties().size() == 2
            && box.property("disabled").isPresent()
        ? box.value("value").orElse(state)
        : state;
  }

  private Shape control(Call call) {
    call.argument(1)
        .flatMap(options -> options.as(ObjectLiteral.class))
        .filter(
            options ->
                options
                    .property("nonNullable")
                    .or(() -> options.property("initialValueIsDefault"))
                    .isPresent())
        .ifPresent(form::doubt);
    return startingWith(call.argument(0));
  }

  private Shape.Control startingWith(Optional<Node> state) {
    Shape.Control control = new Shape.Control();
    state.ifPresent(it -> new Values(form).widen(control, Term.of(valueIn(it))));
    return control;
  }

  private Shape group(Call call) {
    if (!(call.argument(0).map(Node::unwrapped).orElse(null) instanceof ObjectLiteral object
        && object.isPlain()
        && !object.properties().isEmpty())) {
      return form.giveUp(call);
    }
    Map<String, Shape> controls = new LinkedHashMap<>();
    for (Declaration property : object.properties()) {
      controls.put(
          property.name(),
          property.is(Kind.PROPERTY_ASSIGNMENT)
              ? part(call, property.get(Role.INITIALIZER))
              : form.giveUp(property));
    }
    return new Shape.Group(controls);
  }

  private Shape rows(Call call) {
    if (!(call.argument(0).map(Node::unwrapped).orElse(null) instanceof ArrayLiteral list)) {
      return form.giveUp(call);
    }
    Shape.Rows rows = new Shape.Rows();
    list.elements().stream()
        .filter(element -> !rows.add(part(call, element)))
        .forEach(form::giveUp);
    return rows;
  }

  /**
   * A builder also takes a plain value for a control, or a list of the value and its validators.
   */
  private Shape part(Call around, Node value) {
    if (around.isNew() || classMadeBy(form.snapshot, value).isPresent()) {
      return of(value);
    }
    List<Node> arguments = value instanceof ArrayLiteral list ? list.elements() : List.of(value);
    if (arguments.isEmpty()
        || arguments.stream()
            .anyMatch(it -> it.is(Kind.SPREAD_ELEMENT) || it.is(Kind.OMITTED_EXPRESSION))
        || !(value instanceof ArrayLiteral || new Values(form).isPlain(Term.of(valueIn(value))))) {
      return form.giveUp(value);
    }
    Shape.Control control = startingWith(Optional.of(arguments.get(0)));
    form.edits.add(
        edits -> {
          // Against a declared type, a bare `false` is inferred as a control of just that value.
          if (value.is(Kind.TRUE_KEYWORD)
              || value.is(Kind.FALSE_KEYWORD)
              || !isInferred(Optional.of(arguments.get(0)), control)) {
            String call =
                around.receiver().orElseThrow().text() + ".control<" + control.value() + ">(";
            if (value instanceof ArrayLiteral) {
              edits.replace(value.file().span(value.start(), value.start() + 1), call);
              edits.replace(value.file().span(value.end() - 1, value.end()), ")");
            } else {
              edits.prefix(value, call).suffix(value, ")");
            }
          }
        });
    return control;
  }
}
