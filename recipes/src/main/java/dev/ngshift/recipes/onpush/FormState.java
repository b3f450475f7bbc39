package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Judges a reactive form that a view binds or reads. What the user types reaches it through
 * listeners; what code does to it tells no view.
 */
final class FormState {
  private static final Set<String> HARMLESS =
      Set.of(
          "get",
          "at",
          "getRawValue",
          "hasError",
          "getError",
          "contains",
          "hasValidator",
          "value",
          "valid",
          "invalid",
          "dirty",
          "pristine",
          "touched",
          "untouched",
          "errors",
          "status",
          "valueChanges",
          "statusChanges");

  private final Snapshot snapshot;
  private final Notifications notifications;
  private final Changes changes;
  private final Set<Declaration> seen = new HashSet<>();
  private final Map<Declaration, Boolean> known = new HashMap<>();

  FormState(Snapshot snapshot, Notifications notifications, Changes changes) {
    this.snapshot = snapshot;
    this.notifications = notifications;
    this.changes = changes;
  }

  /** Whether a field holds a control: by its type, or because a form builder makes its value. */
  boolean holdsForm(Declaration field) {
    return known.computeIfAbsent(field, this::isForm);
  }

  private boolean isForm(Declaration field) {
    Types types = Types.of(snapshot);
    Type type = types.declared(field);
    if (type != Type.Opaque.UNKNOWN || field.owner().isEmpty()) {
      return isFromForms(type) || isInSignal(field);
    }
    Stream<Node> assigned =
        CallGraph.of(snapshot).usesOf(field).stream()
            .flatMap(
                use ->
                    use.isWrite() && use instanceof MemberUse.InCode code
                        ? code.node().parent().child(Role.RIGHT).stream()
                        : Stream.empty());
    return Stream.concat(field.initializer().stream(), assigned)
        .anyMatch(
            value ->
                value instanceof Call
                    && (isFromForms(types.typeOf(value)) || isBuilt(Term.of(value))));
  }

  /** What is done to the value of a signal, such as an input, is not followed. */
  private boolean isInSignal(Declaration field) {
    Types types = Types.of(snapshot);
    return isFromForms(types.called(types.declared(field), List.of()));
  }

  private boolean isBuilt(Term value) {
    Term inner = value.receiver().or(value::callee).orElse(null);
    return inner != null && (isFromForms(inner.type(snapshot)) || isBuilt(inner));
  }

  private static boolean isFromForms(Type type) {
    return type.nonNull() instanceof Type.Named named && named.symbol().isFrom("@angular/forms");
  }

  void judge(Declaration field, Term shown) {
    if (!seen.add(field)) {
      return;
    }
    if (!shown.isOnSelf()
        || isInSignal(field)
        || field
            .initializer()
            .filter(it -> it instanceof MemberAccess access && !access.isOnThis())
            .isPresent()
        || Declarables.of(snapshot).publicName(field, true).isPresent()) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          shown,
          "The form "
              + field.name()
              + " belongs to other code, which may change it without marking this view.");
    }
    field.parent().descendants().stream()
        .filter(FormState::isAsyncValidator)
        .findFirst()
        .ifPresent(
            it ->
                changes.add(
                    OnPushReason.SHOWS_UNTRACKED_STATE,
                    it,
                    "An asynchronous validator changes the status of "
                        + field.name()
                        + " without marking the view."));
    follow(field);
  }

  private void follow(Declaration holder) {
    for (MemberUse use : CallGraph.of(snapshot).usesOf(holder)) {
      if (use instanceof MemberUse.InCode code
          && use.certain()
          && !use.isWrite()
          && !notifications.isOnOtherClass(use)) {
        follow(code.node());
      }
    }
  }

  private void follow(Node control) {
    MemberAccess access = control.accessedBy().orElse(null);
    Call call = access == null ? null : access.calledBy().orElse(null);
    Node around = control.wrapped().parent();
    if (access == null) {
      Node holder = around.is(Kind.RETURN_STATEMENT) ? Routine.around(control).node() : around;
      if (holder instanceof Declaration alias
          && !alias.name().isEmpty()
          && !(alias.parent() instanceof ObjectLiteral)) {
        if (seen.add(alias)) {
          follow(alias);
        }
      } else if (control.passedTo().isPresent() && !Workspace.isTest(control.script().path())) {
        changes.add(
            OnPushReason.SHOWN_STATE_MAY_CHANGE,
            control,
            Site.nameOf(control) + " hands the form to code that may change it later.");
      }
    } else if (call != null && !HARMLESS.contains(access.name())) {
      changes.judge(
          new MemberUse.InCode(call, true),
          Optional.of(notifications),
          OnPushReason.WRITE_DOES_NOT_NOTIFY,
          "calls " + access.name() + " on the form");
    } else if (!HARMLESS.contains(access.name())
        || access.name().equals("get")
        || access.name().equals("at")) {
      follow(call != null ? call : access);
    }
  }

  /** By its name, or as the third part of a control. */
  private static boolean isAsyncValidator(Node node) {
    if (node instanceof Identifier name) {
      return name.name().toLowerCase(Locale.ROOT).contains("asyncvalidator");
    }
    return (node instanceof Call call
            && call.arguments().size() == 3
            && (call.callee().text().endsWith("FormControl")
                || call.methodName().equals("control")))
        || (node instanceof ArrayLiteral parts
            && parts.elements().size() == 3
            && node.parent()
                .parent()
                .passedTo()
                .filter(call -> call.methodName().equals("group"))
                .isPresent());
  }
}
