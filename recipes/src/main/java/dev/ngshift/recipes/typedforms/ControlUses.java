package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Follows a control to all its uses, in code and templates, and checks each against its shape. */
record ControlUses(Form form) {
  private static final Set<String> TAKE_ANY_FORM = Set.of("formGroup", "formControl", "formArray");

  /** A variable, field, getter or method gives a control. */
  void heldBy(Declaration holder, Shape shape) {
    if (!form.followed.add(holder)) {
      return;
    }
    Snapshot snapshot = form.snapshot;
    if (holder.name().isEmpty()
        || holder instanceof Parameter
        || (holder.owner().isPresent()
            && (MemberUses.of(snapshot).family(holder).size() > 1
                || !holder.decorators().isEmpty()))) {
      form.giveUp(holder);
    } else if (holder.owner().isPresent()
        ? PublicApi.of(snapshot).exposesMember(holder)
        : PublicApi.of(snapshot).exports(holder)) {
      form.doubt(CommonReason.LIBRARY_API, holder);
    }
    holder.type().ifPresent(type -> retype(type, shape));
    List<Node> values =
        holder instanceof FunctionLike function
            ? function.returned()
            : holder.initializer().stream().toList();
    if (values.size() > 1) {
      values.forEach(value -> given(value, shape));
    }
    for (MemberUse use : CallGraph.of(snapshot).usesOf(holder)) {
      if (use instanceof MemberUse.Unread) {
        form.doubt(use);
      } else if (use.isWrite() && use.certain()) {
        given(
            use instanceof MemberUse.InCode code
                    && code.node().wrapped().parent() instanceof Binary write
                ? write.right()
                : holder,
            shape);
      } else if (holder instanceof FunctionLike function && !function.isAccessor()) {
        new Term(use).calledBy().ifPresentOrElse(call -> flows(call, shape), () -> form.doubt(use));
      } else if (!use.isWrite()) {
        flows(new Term(use), shape);
      }
    }
    if (holder.type().isEmpty() && values.isEmpty()) {
      // Without a type it is any, whatever is assigned to it.
      if (holder.is(Kind.PROPERTY_DECLARATION)
          && holder.text().matches("[\\w$\\s]+;?")
          && !CompilerSettings.of(snapshot, holder).strictNullChecks()) {
        form.annotated.put(holder, shape);
      } else {
        form.giveUp(holder);
      }
    }
  }

  /** Another value for a holder must be a form of the same shape. */
  void given(Node value, Shape shape) {
    boolean nothing = value.is(Kind.NULL_KEYWORD) || value.text().equals("undefined");
    if (!nothing && !shape.merge(new Creations(form).of(value))) {
      form.giveUp(value);
    }
  }

  /** Gives the untyped class in an annotation its type; whether the annotation then shows it. */
  private boolean retype(Node type, Shape shape) {
    List<Node> parts = type.is(Kind.UNION_TYPE) ? type.children() : List.of(type);
    Optional<Node> untyped =
        parts.stream()
            .filter(
                it ->
                    Symbols.of(form.snapshot)
                        .is(it, Creations.FORMS, "Untyped" + shape.className()))
            .findFirst();
    untyped.ifPresent(it -> form.retyped.put(it, shape));
    return untyped.isPresent();
  }

  /** The value of an expression is a control. */
  void flows(Term control, Shape shape) {
    if (control.syntax() instanceof Node node && !seesThroughCasts(node, shape)) {
      return;
    }
    Term around = control.around().orElse(null);
    if (around == null) {
      if (!TAKE_ANY_FORM.contains(Term.inputOf(control.binding()))
          && !Places.isOnlyLookedAt(control)
          && !new Places(form).isUnchecked(control.binding())) {
        form.doubt(control);
      }
    } else if (around.receiver().filter(control::equals).isPresent()) {
      member(around, shape);
    } else if (around.syntax() instanceof Declaration holder
        && !(holder.parent() instanceof ObjectLiteral)
        && !(holder instanceof FunctionLike)) {
      keptIn(holder, shape);
    } else if (around.syntax() instanceof Node node
        && (node.is(Kind.RETURN_STATEMENT) || node instanceof FunctionLike)) {
      Node function = Routine.around((Node) control.syntax()).node();
      if (function.is(Kind.ARROW_FUNCTION) || function.is(Kind.FUNCTION_EXPRESSION)) {
        form.doubt(control);
      } else {
        keptIn((Declaration) function, shape);
      }
    } else if (!Places.isOnlyLookedAt(control)
        && !isOnlyTested(around)
        && !new Places(form)
            .goesTo(control, it -> it.type().filter(this::takesAnyControl).isPresent())) {
      form.doubt(control);
    }
  }

  /** By {@code instanceof}, or by a matcher that takes nothing. */
  private boolean isOnlyTested(Term around) {
    return around.syntax() instanceof Binary test
        ? test.operator() == Kind.INSTANCE_OF_KEYWORD && test.isInTest()
        : around.runs(form.snapshot).is(Api.GLOBAL, "expect")
            && around
                .around()
                .flatMap(Term::calledBy)
                .filter(it -> it.arguments().isEmpty())
                .isPresent();
  }

  /** For a path that may be any string, {@code get} gives a control of any type, as it did. */
  private boolean isAnyString(Term path) {
    return path.syntax() instanceof Identifier
        && path.declarations(form.snapshot).stream()
            .flatMap(it -> it.type().stream())
            .anyMatch(it -> it.is(Kind.STRING_KEYWORD));
  }

  private void keptIn(Declaration holder, Shape shape) {
    Node type = holder.type().orElse(null);
    if (type == null || retype(type, shape)) {
      heldBy(holder, shape);
    } else if (!takesAnyControl(type)) {
      form.doubt(type);
    }
  }

  /** A cast to an untyped class gets the control's type; any other hides it from there on. */
  private boolean seesThroughCasts(Node control, Shape shape) {
    for (Node at = control; at != control.wrapped(); at = at.parent()) {
      Node type = at.parent().child(Role.TYPE).orElse(null);
      if (type != null && !retype(type, shape)) {
        if (!takesAnyControl(type)) {
          form.doubt(type);
        }
        return false;
      }
    }
    return true;
  }

  private boolean takesAnyControl(Node type) {
    return Places.takesAnything(type)
        || (type instanceof TypeReference named
            && named.typeArguments().isEmpty()
            && Symbols.of(form.snapshot).resolve(named).isFrom(Creations.FORMS));
  }

  private void member(Term access, Shape shape) {
    Facts facts =
        Catalogue.of(form.snapshot.workspace())
            .about(new Api(Creations.FORMS, shape.className(), access.name()));
    FormTyping typing = facts.answer(FormTyping.class).orElse(null);
    Term call = access.calledBy().orElse(access);
    List<Term> given = call.arguments();
    Values values = new Values(form);
    if (typing == null || (access.use().isWrite() && typing != FormTyping.NONE)) {
      form.doubt(access);
      return;
    }
    switch (typing) {
      case NONE -> {}
      case VALUE -> new ValueReads(form).read(call, new Typed.Value(shape, false));
      case VALUES -> new ValueStreams(form).read(access, new Typed.Value(shape, false));
      case SETS, PATCHES ->
          given.stream()
              .limit(1)
              .forEach(it -> values.written(it, shape, typing == FormTyping.PATCHES));
      case CONTROLS -> controls(access, shape);
      case BY_PATH -> {
        if (given.stream().noneMatch(this::isAnyString)) {
          given.stream()
              .findFirst()
              .flatMap(Values::text)
              .flatMap(path -> at(shape, path.split("\\.")))
              .ifPresentOrElse(it -> flows(call, it), () -> form.doubt(call));
        }
      }
      case BY_POSITION -> at(shape, "0").ifPresent(row -> flows(call, row));
      case ADDS_ROW -> {
        int position = Integer.parseInt(facts.value(FormTyping.ADDS_ROW).orElseThrow());
        if (!(position < given.size()
            && given.get(position).syntax() instanceof Node row
            && ((Shape.Rows) shape).add(new Creations(form).of(row)))) {
          form.giveUp(call);
        }
      }
      default -> form.giveUp(call);
    }
  }

  private static Optional<Shape> at(Shape shape, String... path) {
    Shape inner = shape;
    for (String key : path) {
      inner =
          inner instanceof Shape.Group group
              ? group.controls().get(key)
              : inner instanceof Shape.Rows rows && key.matches("\\d+") ? rows.row : null;
    }
    return Optional.ofNullable(inner);
  }

  private void controls(Term all, Shape shape) {
    Term part =
        all.around().filter(it -> it.receiver().filter(all::equals).isPresent()).orElse(null);
    if (shape instanceof Shape.Group) {
      Term named = part == null ? all : part;
      at(shape, part == null ? "" : part.name())
          .ifPresentOrElse(it -> flows(named, it), () -> form.doubt(all));
    } else if (part != null && part.name().matches("\\d*")) {
      at(shape, "0").ifPresent(row -> flows(part, row));
    } else if (part == null || !part.name().equals("length")) {
      List<Term> rows = all.itemsInLoop(form.snapshot).orElse(null);
      if (rows == null) {
        form.doubt(all);
      } else {
        at(shape, "0").ifPresent(row -> rows.forEach(it -> flows(it, row)));
      }
    }
  }
}
