package dev.ngshift.recipes.inject;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.dependencies.ConstructorComments;
import dev.ngshift.recipes.shared.dependencies.InjectCall;
import dev.ngshift.recipes.shared.dependencies.InjectedFields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Rewrites one constructor: its dependencies become fields and variables, and it stops passing on
 * what its base now injects.
 */
final class ConstructorEdit {
  private final Snapshot snapshot;
  private final Constructors constructors;
  private final InjectingConstructor constructor;
  private final FieldStyle style;
  private final Edits edits;
  private final FieldAccess access;
  private final ConstructorComments comments;
  private final Node body;
  private final String semicolon;
  private final Map<Node, Parameter> droppedArguments = new LinkedHashMap<>();
  private final List<Node> droppedStatements = new ArrayList<>();
  private final List<String> fields = new ArrayList<>();
  private final List<Declaration> storingFields = new ArrayList<>();
  private final List<String> beforeSuper = new ArrayList<>();
  private final List<String> afterSuper = new ArrayList<>();
  private final Set<String> newNames = new HashSet<>();
  private final Set<Parameter> commented = new HashSet<>();

  ConstructorEdit(
      Constructors constructors, InjectingConstructor constructor, FieldStyle style, Edits edits) {
    this.snapshot = style.snapshot();
    this.constructors = constructors;
    this.constructor = constructor;
    this.style = style;
    this.edits = edits;
    this.access = new FieldAccess(snapshot, constructor, style);
    this.comments =
        new ConstructorComments(constructor.function(), constructor.dependencies().keySet());
    this.body = constructor.function().body().orElseThrow();
    this.semicolon = edits.layout(body).semicolon();
  }

  /** Bases are written first, and add to the set the constructors that they remove. */
  void write(Set<FunctionLike> removed) {
    constructors
        .convertedBase(constructor.type())
        .ifPresent(
            base ->
                base.dependencies()
                    .keySet()
                    .forEach(
                        parameter ->
                            dropArgument(
                                constructor.argumentFor(parameter).orElseThrow(), parameter)));
    if (!constructor.injects() && droppedArguments.isEmpty()) {
      return;
    }
    List<Slot> slots =
        constructor.dependencies().keySet().stream()
            .map(parameter -> new Slot(constructor, parameter, droppedArguments))
            .toList();
    slots.stream()
        .filter(slot -> !slot.usesBefore.isEmpty() && call(slot).needsHolder())
        .forEach(slot -> slot.early = true);
    new CreationOrder(snapshot, constructor).keep(slots);
    slots.forEach(this::place);
    if (isLeftIdle(removed)) {
      removed.add(constructor.function());
      removeConstructor();
    } else {
      trimConstructor();
    }
    if (!fields.isEmpty()) {
      new InjectedFields(snapshot, constructor.type())
          .add(String.join("\n", fields), storingFields, edits);
    }
  }

  private void dropArgument(Node argument, Parameter inherited) {
    droppedArguments.put(argument, inherited);
    constructor
        .localNamedBy(argument)
        .filter(local -> local.isConst() && InjectingConstructor.uses(local).size() == 1)
        .ifPresent(
            local ->
                droppedStatements.add(
                    local.parent().children().size() == 1 ? local.parent().parent() : local));
  }

  private InjectCall call(Slot slot) {
    return new InjectCall(snapshot, slot.parameter, slot.dependency, edits, body);
  }

  private void place(Slot slot) {
    InjectCall call = call(slot);
    droppedStatements.addAll(slot.idleAssignments);
    Optional<String> field = field(slot, call);
    if (slot.early && (!slot.usesBefore.isEmpty() || (field.isEmpty() && slot.isUsed()))) {
      emit(beforeSuper, slot, call.variable(variable(slot)));
      return;
    } else if (slot.early) {
      beforeSuper.add(call.bare() + semicolon + " // Its creation has to come first.");
    } else {
      for (Identifier argument : slot.usesBefore) {
        edits.addBefore(argument, call.expression()).remove(argument);
      }
    }
    Optional<Declaration> storing =
        field.isPresent() || call.needsHolder() ? Optional.empty() : access.storingField(slot);
    if (storing.isPresent()) {
      storingFields.add(storing.get());
      Node type = storing.get().type().orElseThrow();
      edits.suffix(type, " = " + call.storedAs(type));
      droppedStatements.add(slot.usesAfter.get(0).parent().parent());
    } else if (field.isPresent() && access.servesEveryUse(slot)) {
      slot.usesAfter.forEach(use -> rewrite(use, "this." + field.get()));
    } else if (field.isPresent()) {
      afterSuper.add(variable(slot) + " = this." + field.get() + semicolon);
    } else if (call.isPlain()
        && access.isOnlyCopiedFrom(slot)
        && comments.around(slot.parameter, "", false).isEmpty()) {
      edits.replace(slot.usesAfter.get(0), call.expression());
    } else if (!slot.usesAfter.isEmpty() || slot.isPattern()) {
      emit(afterSuper, slot, call.variable(variable(slot)));
    } else if (!slot.isUsed() && !slot.early && slot.forwardedTo.isEmpty()) {
      emit(afterSuper, slot, call.bare());
    }
  }

  /**
   * Declares the slot's field if it needs one; the result is the name of the field that holds it.
   */
  private Optional<String> field(Slot slot, InjectCall call) {
    Parameter parameter = slot.parameter;
    if (parameter.isProperty()) {
      if (!access.isRedundant(slot)) {
        emit(fields, slot, call.field(style.head(parameter)));
        style.rename(parameter, slot.idleAssignments, edits);
      }
      return Optional.of(style.name(parameter));
    } else if (!slot.promoted) {
      return access.inherited(slot).map(Parameter::name);
    }
    return Optional.of(promote(slot, call));
  }

  /**
   * Declares a field for a plain parameter, and gives its name. With noUnusedLocals, one that
   * nothing reads cannot be private.
   */
  private String promote(Slot slot, InjectCall call) {
    String wanted = slot.isPattern() ? "dependency" : slot.parameter.name();
    boolean hidden = slot.isUsed() || !CompilerSettings.of(snapshot, body).flag("noUnusedLocals");
    String name =
        Identifiers.firstFree(
            Stream.of(wanted, "injected" + Identifiers.capitalize(wanted))
                .map(it -> hidden ? style.prefixed(it) : it)
                .toList(),
            it ->
                Hierarchy.of(snapshot).isMemberNameTaken(constructor.type(), it)
                    || !newNames.add(it));
    emit(
        fields,
        slot,
        call.field(
            (name.startsWith("#") ? "" : hidden ? "private " : "protected ")
                + (style.readonly() ? "readonly " : "")
                + name));
    return name;
  }

  /**
   * The start of the variable that stands for a parameter. It is renamed if it would hide a token.
   */
  private String variable(Slot slot) {
    Parameter parameter = slot.parameter;
    String name = parameter.get(Role.NAME).text();
    if (constructor.dependencies().values().stream()
        .anyMatch(
            dependency -> Lexical.names(dependency.token().text()).contains(parameter.name()))) {
      String free =
          Identifiers.firstFree(
              List.of("injected" + Identifiers.capitalize(name)),
              it -> !body.script().mentions(it).isEmpty());
      Stream.concat(slot.early ? slot.usesBefore.stream() : Stream.empty(), slot.usesAfter.stream())
          .forEach(use -> rewrite(use, free));
      name = free;
    }
    return (slot.needsLet() ? "let " : "const ") + name;
  }

  private void rewrite(Identifier use, String text) {
    edits.replace(
        use, use.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT) ? use.name() + ": " + text : text);
  }

  private void emit(List<String> target, Slot slot, String code) {
    target.add(
        commented.add(slot.parameter)
            ? comments.around(slot.parameter, code + semicolon, target == fields)
            : code + semicolon);
  }

  private boolean losesEveryParameter() {
    return constructor.dependencies().size() == constructor.function().parameters().size();
  }

  private boolean isLeftIdle(Set<FunctionLike> removed) {
    FunctionLike function = constructor.function();
    Optional<Call> superCall = constructor.superCall();
    return losesEveryParameter()
        && beforeSuper.isEmpty()
        && afterSuper.isEmpty()
        && Comments.inside(body).isEmpty()
        && !function.has(Kind.PRIVATE_KEYWORD)
        && (!function.has(Kind.PROTECTED_KEYWORD) || constructor.type().isAbstract())
        && function.statements().stream()
            .allMatch(
                statement ->
                    droppedStatements.contains(statement)
                        || statement.is(Kind.EMPTY_STATEMENT)
                        || superCall.filter(statement::contains).isPresent())
        && superCall
            .map(
                call ->
                    call.arguments().size() == droppedArguments.size()
                        && constructors.inheritsNoParameters(constructor.type(), removed))
            .orElse(true);
  }

  private void removeConstructor() {
    List<String> orphans = new ArrayList<>(comments.orphans());
    orphans.addAll(commentsWithoutCode());
    if (!orphans.isEmpty()) {
      fields.add(0, String.join("\n", orphans));
    }
    edits.removeWithComments(constructor.function());
  }

  /** Those of parameters that leave nothing behind. Their tags go with them. */
  private List<String> commentsWithoutCode() {
    ConstructorComments inList = new ConstructorComments(constructor.function(), List.of());
    return constructor.dependencies().keySet().stream()
        .filter(parameter -> !commented.contains(parameter))
        .map(parameter -> inList.around(parameter, "", false).strip())
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private void trimConstructor() {
    List<Parameter> parameters = constructor.function().parameters();
    if (!parameters.isEmpty() && losesEveryParameter()) {
      beforeSuper.addAll(0, commentsWithoutCode());
      edits.replace(body.file().span(parameters.get(0).fullStart(), body.fullStart() - 1), "");
    } else {
      constructor.dependencies().keySet().forEach(edits::remove);
    }
    comments.trimDoc(edits);
    droppedArguments.keySet().forEach(edits::remove);
    BodyEdit bodyEdit = new BodyEdit(constructor.function(), edits);
    constructor
        .superCall()
        .ifPresentOrElse(
            call -> bodyEdit.add(call.parent(), afterSuper), () -> beforeSuper.addAll(afterSuper));
    bodyEdit.add(body, beforeSuper);
    bodyEdit.write(droppedStatements);
    if (beforeSuper.isEmpty() && !parameters.isEmpty() && losesEveryParameter()) {
      bodyEdit.closeUp();
    }
  }
}
