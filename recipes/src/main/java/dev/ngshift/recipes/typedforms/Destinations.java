package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the type that the place of an expression expects, and makes a typed value fit it. */
record Destinations(Form form) {
  private static final Set<Kind> PRIMITIVES =
      Set.of(Kind.STRING_KEYWORD, Kind.NUMBER_KEYWORD, Kind.BOOLEAN_KEYWORD);

  /**
   * Whether a value fits where it is passed, assigned, bound or returned, perhaps by an assertion.
   */
  boolean take(Term value, Typed typed) {
    Node expected = expectedOf(value).orElse(null);
    Term call = value.around().orElse(value);
    if (call.runs(form.snapshot).has(FormTyping.TAKES_TEXT)) {
      return fitsPrimitive(value, typed, "string");
    }
    return expected != null
        ? fits(value, typed, expected, true)
        : new Places(form).goesTo(value, holder -> fits(value, typed, holder));
  }

  /** The type where a place has one that no declaration of a parameter or field spells. */
  private Optional<Node> expectedOf(Term value) {
    Term around = value.around().orElse(value);
    if (value.syntax() instanceof Node node && Places.isReturned(node)) {
      return Routine.around(node)
          .node()
          .as(FunctionLike.class)
          .filter(it -> !it.isAsync())
          .flatMap(Declaration::type);
    }
    return around
        .callee()
        .filter(it -> around.arguments().equals(List.of(value)))
        .filter(it -> around.runs(form.snapshot).has(FormTyping.TAKES_ITS_TYPE))
        .flatMap(Term::receiver)
        .flatMap(holder -> holder.declarations(form.snapshot).stream().findFirst())
        .flatMap(holder -> holder.type().or(holder::initializer))
        .map(it -> it.children(Role.TYPE_ARGUMENTS))
        .filter(arguments -> arguments.size() == 1)
        .map(arguments -> arguments.get(0));
  }

  boolean fits(Term value, Typed typed, Declaration holder) {
    if (holder.type().isPresent()) {
      return fits(value, typed, holder.type().get(), true);
    }
    String initial =
        holder
            .initializer()
            .filter(it -> !holder.isConst() && !holder.has(Kind.READONLY_KEYWORD))
            .map(start -> Values.literalType(Term.of(start)))
            .orElse("");
    return Places.takesAnything(holder)
        || (!initial.isEmpty() && fitsPrimitive(value, typed, initial));
  }

  /** Whether a value fits a type that is one of the primitives. */
  private boolean fitsPrimitive(Term value, Typed typed, String type) {
    typed.control().ifPresent(control -> control.assume(type));
    return typed
        .control()
        .filter(it -> it.is(type) ? makePresent(value, typed) : cast(value, it, type, Set.of(type)))
        .isPresent();
  }

  /**
   * Whether a value fits a type that is written out.
   *
   * @param mayCast false where it has passed a variable, whose other uses would get the new type
   *     too
   */
  private boolean fits(Term value, Typed typed, Node type, boolean mayCast) {
    List<Node> parts = partsOf(type);
    if (parts.stream().anyMatch(Places::takesAnything)) {
      return true;
    }
    if (typed instanceof Typed.Within within) {
      Types types = Types.of(form.snapshot);
      List<Declaration> members = types.membersOf(types.written(type).nonNull(), within.key());
      Optional<Node> inner =
          type.is(Kind.ARRAY_TYPE)
              ? type.child(Role.ELEMENT_TYPE)
              : members.stream()
                  .filter(
                      it ->
                          members.size() == 1 && it.parent().child(Role.TYPE_PARAMETERS).isEmpty())
                  .findFirst()
                  .flatMap(Declaration::type);
      return inner
          .filter(
              it ->
                  fits(
                      within.source(),
                      within.inner(),
                      it,
                      mayCast && value.contains(within.source())))
          .isPresent();
    }
    Shape.Control control = typed.control().orElse(null);
    Set<String> primitives = primitivesIn(parts);
    if (control == null) {
      return false;
    }
    if (primitives.size() == 1) {
      control.assume(primitives.iterator().next());
    }
    if (control.isKnown() && primitives.containsAll(control.types)) {
      return (has(parts, "null") && has(parts, "undefined")) || makePresent(value, typed);
    }
    Set<String> overlap = new HashSet<>(primitives);
    parts.forEach(
        it -> overlap.add(Values.literalType(Term.of(it.child(Role.LITERAL).orElse(it)))));
    boolean selfContained =
        type.descendants(Identifier.class).isEmpty() && !type.text().contains("\n");
    return mayCast && selfContained && cast(value, control, type.text(), overlap);
  }

  /** Whether a callback's parameter or a stream of a type takes a control's values as they are. */
  boolean takesAsItIs(Node type, Typed typed) {
    List<Node> parts = partsOf(type);
    Set<String> primitives = primitivesIn(parts);
    Shape.Control control = typed.control().orElse(null);
    if (control != null && primitives.size() == 1) {
      control.assume(primitives.iterator().next());
    }
    return parts.stream().anyMatch(Places::takesAnything)
        || (control != null
            && control.isKnown()
            && primitives.containsAll(control.types)
            && (!needsPresence(type, typed) || (has(parts, "null") && !control.mayBeUndefined)));
  }

  private List<Node> partsOf(Node type) {
    return Closure.<Node>of(
            List.of(type),
            it ->
                it instanceof TypeReference name
                    ? Types.of(form.snapshot).aliasedBy(name).stream().toList()
                    : it.is(Kind.UNION_TYPE) || it.is(Kind.PARENTHESIZED_TYPE)
                        ? it.children()
                        : List.of())
        .stream()
        .toList();
  }

  private static Set<String> primitivesIn(List<Node> parts) {
    return parts.stream()
        .filter(it -> PRIMITIVES.contains(it.kind()))
        .map(Node::text)
        .collect(Collectors.toSet());
  }

  private static boolean has(List<Node> parts, String type) {
    return parts.stream().anyMatch(it -> it.text().equals(type));
  }

  private boolean needsPresence(Located place, Typed typed) {
    return !(typed instanceof Typed.Value value && value.present())
        && CompilerSettings.of(form.snapshot, place).strictNullChecks();
  }

  /** Asks for a {@code !} if the value needs one; whether it then is present. */
  boolean makePresent(Term value, Typed typed) {
    int end = value.span().inFile().end();
    String text = value.file().text();
    if (!needsPresence(value, typed)
        || (text.startsWith("!", end) && !text.startsWith("!=", end))) {
      return true;
    }
    // In a template, the mark could change the id of a translated message.
    if (isSimple(value)) {
      form.asserted.add(value);
    }
    return isSimple(value);
  }

  /** The code took the value for that type all along. TypeScript lets it say so if they overlap. */
  private boolean cast(Term value, Shape.Control control, String type, Set<String> overlap) {
    return isSimple(value)
        && (!control.isKnown() || !Collections.disjoint(control.types, overlap))
        && form.cast.computeIfAbsent(value, key -> type).equals(type);
  }

  private static boolean isSimple(Term value) {
    return (value.syntax() instanceof MemberAccess
            || value.syntax() instanceof Call
            || value.syntax() instanceof Identifier)
        && value.syntax() instanceof Node node
        && !node.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT);
  }
}
