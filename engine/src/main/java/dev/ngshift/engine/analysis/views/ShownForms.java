package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.FormUse;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changes to a reactive form that a view binds or reads. What the user types reaches it
 * through listeners; what code does to it tells no view.
 */
final class ShownForms {
  private static final String FORMS = "@angular/forms";

  private final Survey survey;
  private final Snapshot snapshot;
  private final Types types;
  private final CallGraph graph;
  private final Set<Declaration> shown = new HashSet<>();
  private final Set<Node> followed = new HashSet<>();
  private final Map<Declaration, Boolean> known = new HashMap<>();

  ShownForms(Survey survey) {
    this.survey = survey;
    this.snapshot = survey.snapshot;
    this.types = Types.of(snapshot);
    this.graph = CallGraph.of(snapshot);
  }

  /** Whether a field holds a control: by its type, or because a form builder makes its value. */
  boolean holdsForm(Declaration field) {
    return known.computeIfAbsent(
        field,
        key ->
            (types.declared(field) != Type.Opaque.UNKNOWN || field.owner().isEmpty())
                ? isFromForms(types.declared(field)) || isInSignal(field)
                : valuesOf(field).anyMatch(it -> it instanceof Call && isBuilt(Term.of(it))));
  }

  /** What a field is given, by an assignment or as the value of its signal. */
  private Stream<Node> valuesOf(Declaration field) {
    Stream<Node> assigned =
        graph.usesOf(field).stream()
            .filter(use -> use.certain() && !use.isInTest())
            .flatMap(use -> use.syntax() instanceof Node node ? Stream.of(node) : Stream.empty())
            .flatMap(
                node ->
                    node.isWritten()
                        ? node.wrapped().parent().child(Role.RIGHT).stream()
                        : setBy(node).flatMap(call -> call.argument(0)).stream());
    return Stream.concat(
            field
                .initializer()
                .flatMap(
                    it ->
                        isInSignal(field) && it instanceof Call call
                            ? call.argument(0)
                            : Optional.of(it))
                .stream(),
            assigned)
        .map(Node::unwrapped);
  }

  private Optional<Call> setBy(Node signal) {
    return signal
        .accessedBy()
        .flatMap(Node::calledBy)
        .filter(call -> Callees.of(snapshot).of(call).is("@angular/core", "WritableSignal", "set"));
  }

  private boolean isInSignal(Declaration field) {
    return isFromForms(types.called(types.declared(field), List.of()));
  }

  private boolean isBuilt(Term value) {
    return isFromForms(value.type(snapshot))
        || value.receiver().or(value::callee).filter(this::isBuilt).isPresent();
  }

  static boolean isFromForms(Type type) {
    return type.nonNull() instanceof Type.Named named && named.symbol().isFrom(FORMS);
  }

  /** The view reads a field that {@link #holdsForm}. */
  void search(Declaration field, Term read) {
    if (!shown.add(field)) {
      return;
    }
    if (!read.isOnSelf()
        || Declarables.of(snapshot).publicName(field, true).isPresent()
        || field instanceof Parameter
        || (isInSignal(field) && !types.declared(field).is("@angular/core", "WritableSignal"))
        || !valuesOf(field).allMatch(this::isMadeHere)) {
      survey.blind(BlindSpot.Sort.FOREIGN_FORM, read, field.name());
    }
    field.parent().descendants().stream()
        .filter(this::isAsyncValidator)
        .findFirst()
        .ifPresent(it -> survey.blind(BlindSpot.Sort.ASYNC_VALIDATOR, it, field.name()));
    holder(field);
  }

  /** A new control, a part of one of the class's own, or none. */
  private boolean isMadeHere(Node value) {
    if (types.typeOf(value).isNullish() || (value instanceof Call call && makes(call))) {
      return true;
    }
    if (value instanceof Call call && !graph.functionsRunBy(call).isEmpty()) {
      return graph.functionsRunBy(call).stream()
          .flatMap(it -> it.returned().stream())
          .allMatch(it -> it.unwrapped() instanceof Call made && makes(made));
    }
    Term root = Term.of(value).root();
    List<Declaration> holders = root.isOnSelf() ? root.declarations(snapshot) : List.of();
    holders.stream().filter(this::holdsForm).forEach(it -> search(it, root));
    return !holders.isEmpty() && holders.stream().allMatch(this::holdsForm);
  }

  private boolean makes(Call call) {
    return Callees.of(snapshot).of(call).has(FormUse.MAKES);
  }

  private void holder(Declaration holder) {
    for (MemberUse use : followed.add(holder) ? graph.usesOf(holder) : List.<MemberUse>of()) {
      if (use instanceof MemberUse.InCode code
          && use.certain()
          && !survey.checks.isOnOtherClass(use)) {
        if (use.isWrite()) {
          code.node().wrapped().parent().child(Role.RIGHT).ifPresent(this::parts);
        } else if (setBy(code.node()).isEmpty()) {
          control(code.node().calledBy().<Node>map(call -> call).orElse(code.node()));
        }
      }
    }
    holder.initializer().ifPresent(this::parts);
  }

  /** The controls that a form is made of may have holders of their own. */
  private void parts(Node value) {
    for (Node part : followed.add(value) ? value.descendants() : List.<Node>of()) {
      if (part instanceof MemberAccess || (part instanceof Identifier name && name.isReference())) {
        graph.declarationsOf(part).stream()
            .filter(it -> !(it instanceof FunctionLike) && isControl(types.declared(it)))
            .forEach(this::holder);
      }
    }
  }

  private boolean isControl(Type type) {
    return isFromForms(type)
        && types
            .libraryMember(type.nonNull(), "valid")
            .filter(it -> survey.about(it).has(FormUse.READS))
            .isPresent();
  }

  private void control(Node control) {
    MemberAccess access = control.accessedBy().orElse(null);
    if (access == null) {
      goesOn(control);
      return;
    }
    Call call = access.calledBy().orElse(null);
    FormUse use = useOf(access);
    if (use == null && (call != null || access.isWritten())) {
      survey.changes(
          Change.Deed.CHANGES_FORM,
          new MemberUse.InCode(call != null ? call : access, true),
          access.name(),
          true);
    } else if (use != FormUse.READS) {
      control(call != null ? call : access);
    }
  }

  /** A control as a whole goes into a variable, a result, a greater form, or other code. */
  private void goesOn(Node control) {
    Node around = control.wrapped().parent();
    Node holder = around.is(Kind.RETURN_STATEMENT) ? Routine.around(control).node() : around;
    Call call =
        control
            .passedTo()
            .or(() -> CallGraph.receiverOf(control))
            .or(() -> around.as(ArrayLiteral.class).flatMap(Node::passedTo))
            .orElse(null);
    if (call != null && makes(call)) {
      control(call);
    } else if (holder instanceof Declaration alias
        && !alias.name().isEmpty()
        && !(alias.parent() instanceof ObjectLiteral)) {
      holder(alias);
    } else if (around instanceof Binary assignment && assignment.left().isWritten()) {
      graph.declarationsOf(assignment.left()).forEach(this::holder);
    } else if (call != null
        && !control.isInTest()
        && !isAddedToForm(call)
        && !isOnlyReadBy(call, control)) {
      survey.blind(BlindSpot.Sort.FORM_HANDED_OUT, control);
    }
  }

  /** As by a function that makes a validator which compares two controls. */
  private boolean isOnlyReadBy(Call call, Node control) {
    int position = call.arguments().indexOf(control.wrapped());
    return Callees.of(snapshot).of(call) instanceof Callee.Workspace own
        && position >= 0
        && !own.functions().isEmpty()
        && call.arguments().stream().noneMatch(it -> it.is(Kind.SPREAD_ELEMENT))
        && own.functions().stream()
            .flatMap(function -> function.parameters().stream())
            .filter(it -> it.position() == position || it.isRest())
            .allMatch(
                it ->
                    !it.name().isEmpty()
                        && !it.isProperty()
                        && !it.isRest()
                        && References.of(snapshot).uses(it).stream().allMatch(this::isOnlyRead));
  }

  private boolean isOnlyRead(Node control) {
    MemberAccess access = control.accessedBy().filter(it -> !it.isWritten()).orElse(null);
    if (access == null) {
      return false;
    }
    FormUse use = useOf(access);
    return use == FormUse.READS
        || (use != null && isOnlyRead(access.calledBy().<Node>map(it -> it).orElse(access)));
  }

  private @Nullable FormUse useOf(MemberAccess access) {
    return survey
        .about(new Api(FORMS, "AbstractControl", access.name()))
        .answer(FormUse.class)
        .orElse(null);
  }

  /** {@code form.addControl(name, control)} is a change of its own. */
  private boolean isAddedToForm(Call call) {
    return call.receiver()
        .filter(it -> isControl(types.typeOf(it)) && Term.of(it).root().isOnSelf())
        .isPresent();
  }

  /** By the option or method that takes it, or as the third part of a control. */
  private boolean isAsyncValidator(Node node) {
    if (node instanceof Identifier name) {
      return name.name().toLowerCase(Locale.ROOT).contains("asyncvalidator");
    }
    return (node instanceof Call call && call.arguments().size() == 3 && makes(call))
        || (node instanceof ArrayLiteral parts
            && parts.elements().size() == 3
            && node.parent().parent().passedTo().filter(this::makes).isPresent());
  }
}
