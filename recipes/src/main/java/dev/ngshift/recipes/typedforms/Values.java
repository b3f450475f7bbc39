package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The types of the values that go into a form, which decide those of its controls. */
record Values(Form form) {

  /** The type of a string, number or boolean that is written out; else empty. */
  static String literalType(Term term) {
    String text = term.text();
    return text(term).isPresent()
        ? "string"
        : text.matches("true|false") ? "boolean" : text.matches("-?[\\d.]+") ? "number" : "";
  }

  static Optional<String> text(Term term) {
    return Optional.ofNullable(
        term.syntax() instanceof StringLiteral code
            ? code.value()
            : term.syntax() instanceof Expr.Str bound ? bound.value() : null);
  }

  static boolean isNothing(Term term) {
    return term.text().matches("null|undefined");
  }

  /** Whether it is null or of a primitive type, and so is no control. */
  boolean isPlain(Term value) {
    return isNothing(value) || !primitiveOf(value).isEmpty();
  }

  /** The primitive type that declarations spell out for an expression; else empty. */
  String primitiveOf(Term value) {
    Type type = value.type(form.snapshot).nonNull();
    return !literalType(value).isEmpty()
        ? literalType(value)
        : type instanceof Type.Primitive primitive && Shape.Control.isPrimitive(primitive.name())
            ? primitive.name()
            : "";
  }

  /** Makes a control's type wide enough for a value. */
  void widen(Shape.Control control, Term value) {
    String type = primitiveOf(value);
    if (!type.isEmpty()) {
      control.types.add(type);
    }
    control.anything |= type.isEmpty() && !isNothing(value) && !isAny(value);
    control.mayBeUndefined |=
        CompilerSettings.of(form.snapshot, value).strictNullChecks() && mayBeUndefined(value);
  }

  /**
   * The model drops what {@code ?.}, an index or a library adds, so only declared members are
   * trusted.
   */
  private boolean mayBeUndefined(Term value) {
    if (!literalType(value).isEmpty() || value.text().equals("null") || isAny(value)) {
      return false;
    }
    if (value.syntax() instanceof Binary choice
        && (choice.operator() == Kind.QUESTION_QUESTION_TOKEN
            || choice.operator() == Kind.BAR_BAR_TOKEN)) {
      return mayBeUndefined(Term.of(choice.right()));
    }
    return value.text().contains("?.")
        || value.declarations(form.snapshot).stream()
            .noneMatch(
                it ->
                    it.type().isPresent()
                        || it.initializer()
                            .filter(start -> !literalType(Term.of(start)).isEmpty())
                            .isPresent())
        || value.type(form.snapshot).alternatives().contains(new Type.Primitive("undefined"));
  }

  boolean isAny(Term value) {
    return value.declarations(form.snapshot).stream()
            .anyMatch(it -> it.type().filter(type -> type.is(Kind.ANY_KEYWORD)).isPresent())
        || value.receiver().filter(this::isAny).isPresent();
  }

  /** A value is given to {@code setValue}, {@code patchValue} or {@code reset}. */
  void written(Term value, Shape shape, boolean partly) {
    if (isAny(value)) {
      return;
    }
    if (shape instanceof Shape.Control control) {
      widen(control, value);
    } else if (shape instanceof Shape.Group group
        && value.syntax() instanceof ObjectLiteral object
        && object.isPlain()
        && object.properties().stream().allMatch(it -> group.controls().containsKey(it.name()))
        && (partly || object.properties().size() == group.controls().size())) {
      for (Declaration property : object.properties()) {
        written(
            Term.of(object.value(property.name()).orElse(property)),
            Objects.requireNonNull(group.controls().get(property.name())),
            partly);
      }
    } else if (shape instanceof Shape.Group group && partly) {
      patched(value, group);
    } else if (shape instanceof Shape.Rows rows
        && rows.row != null
        && value.syntax() instanceof ArrayLiteral list) {
      list.elements().forEach(it -> written(Term.of(it), Objects.requireNonNull(rows.row), partly));
    } else {
      form.doubt(value);
    }
  }

  /**
   * An object of a declared type fits if it shares a property, and those have the controls' types.
   */
  private void patched(Term object, Shape.Group group) {
    Types types = Types.of(form.snapshot);
    Type type = object.type(form.snapshot);
    List<String> shared =
        group.controls().keySet().stream()
            .filter(key -> !types.membersOf(type, key).isEmpty())
            .toList();
    boolean plain =
        type instanceof Type.Named named
            && named.symbol() instanceof Symbol.Declared
            && !object.text().contains("?.");
    if (!plain || shared.isEmpty()) {
      form.doubt(object);
    }
    for (String key : shared) {
      if (group.controls().get(key) instanceof Shape.Control control) {
        for (Type part : types.member(type, key).alternatives()) {
          if (part instanceof Type.Primitive it && Shape.Control.isPrimitive(it.name())) {
            control.types.add(it.name());
          } else {
            control.anything |= !part.isNullish();
          }
        }
      } else {
        form.doubt(object);
      }
    }
  }
}
