package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.edit.Layout;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The controls of a form. What is open at first is settled by the first write that says more. */
sealed interface Shape {
  /** Its class in {@code @angular/forms}. */
  String className();

  /** Its type as code. The function imports a class, and gives its name. */
  String spelled(UnaryOperator<String> use, Layout layout);

  /** Makes both the same where one is open; whether they then are. */
  boolean merge(Shape other);

  /** One value. */
  final class Control implements Shape {
    private static final List<String> PRIMITIVES = List.of("string", "number", "boolean");

    /** The primitive types of its values; none while nothing but null was seen. */
    final Set<String> types = new TreeSet<>(Comparator.comparing(PRIMITIVES::indexOf));

    /** Whether it takes values of another type, or of one that is not known. */
    boolean anything;

    boolean mayBeUndefined;

    /** Whether it only stands for a value that is made of a control's. */
    boolean isDerived;

    static boolean isPrimitive(String type) {
      return PRIMITIVES.contains(type);
    }

    static Control of(String type) {
      Control control = new Control();
      control.types.add(type);
      control.isDerived = true;
      return control;
    }

    boolean isKnown() {
      return !anything && !types.isEmpty();
    }

    boolean is(String type) {
      return !anything && types.size() == 1 && types.iterator().next().equals(type);
    }

    /** Where nothing written says what it holds, the way in which it is read does. */
    void assume(String type) {
      if (!anything && types.isEmpty()) {
        types.add(type);
      }
    }

    Control copy() {
      Control copy = new Control();
      copy.types.addAll(types);
      copy.anything = !isKnown();
      copy.isDerived = true;
      copy.mayBeUndefined = mayBeUndefined;
      return copy;
    }

    String value() {
      return isKnown()
          ? String.join(" | ", types) + " | null" + (mayBeUndefined ? " | undefined" : "")
          : "unknown";
    }

    @Override
    public String className() {
      return "FormControl";
    }

    @Override
    public String spelled(UnaryOperator<String> use, Layout layout) {
      return use.apply(className()) + "<" + value() + ">";
    }

    @Override
    public boolean merge(Shape other) {
      if (other instanceof Control that) {
        types.addAll(that.types);
        that.types.addAll(types);
        anything = that.anything = anything || that.anything;
        mayBeUndefined = that.mayBeUndefined = mayBeUndefined || that.mayBeUndefined;
      }
      return other instanceof Control;
    }
  }

  record Group(Map<String, Shape> controls) implements Shape {
    @Override
    public String className() {
      return "FormGroup";
    }

    @Override
    public String spelled(UnaryOperator<String> use, Layout layout) {
      List<String> members =
          controls.entrySet().stream()
              .map(it -> layout.key(it.getKey()) + ": " + it.getValue().spelled(use, layout))
              .toList();
      String body =
          members.size() == 1 && !members.get(0).contains("\n")
              ? layout.braces(members.get(0))
              : "{"
                  + members.stream()
                      .map(it -> "\n" + it + layout.semicolon())
                      .collect(Collectors.joining())
                      .replace("\n", "\n" + layout.indent())
                  + "\n}";
      return use.apply(className()) + "<" + body + ">";
    }

    @Override
    public boolean merge(Shape other) {
      return other instanceof Group that
          && controls.keySet().equals(that.controls.keySet())
          && controls.entrySet().stream()
              .allMatch(
                  it ->
                      it.getValue().merge(Objects.requireNonNull(that.controls.get(it.getKey()))));
    }
  }

  /** An array, whose rows are all alike. */
  final class Rows implements Shape {
    @Nullable Shape row;

    boolean add(Shape other) {
      row = row == null ? other : row;
      return row.merge(other);
    }

    @Override
    public String className() {
      return "FormArray";
    }

    @Override
    public String spelled(UnaryOperator<String> use, Layout layout) {
      return use.apply(className()) + "<" + Objects.requireNonNull(row).spelled(use, layout) + ">";
    }

    @Override
    public boolean merge(Shape other) {
      if (other instanceof Rows that) {
        boolean alike = that.row == null || add(that.row);
        that.row = row;
        return alike;
      }
      return false;
    }
  }
}
