package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the {@code ngOnDestroy} of another instance that writes to a stream's source while both are
 * being destroyed.
 */
final class NeighbourHooks {
  private static final Set<String> FORM_WRITES =
      Set.of(
          "reset",
          "setValue",
          "patchValue",
          "addControl",
          "removeControl",
          "setControl",
          "removeAt",
          "enable",
          "disable",
          "updateValueAndValidity");

  /** Sources that cannot be told apart by a declaration. */
  private enum Shared {
    FORM,
    STORE,
    HANDED_SUBJECT,
    ANY_SUBJECT
  }

  private record Write(ClassDeclaration writer, Call call) {}

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Map<Object, List<Write>> writes = new HashMap<>();

  private NeighbourHooks(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    for (Script script : snapshot.scriptsMentioning(Teardown.HOOK)) {
      for (ClassDeclaration type :
          Workspace.isTest(script.path()) ? List.<ClassDeclaration>of() : script.classes()) {
        for (Call call : callsOfHook(type)) {
          targets(call)
              .forEach(
                  target ->
                      writes
                          .computeIfAbsent(target, key -> new ArrayList<>())
                          .add(new Write(type, call)));
        }
      }
    }
  }

  static NeighbourHooks of(Snapshot snapshot) {
    return snapshot.shared(NeighbourHooks.class, NeighbourHooks::new);
  }

  /** A call in such a hook, for a stream of a class that is built from some expressions. */
  Optional<Call> writingTo(List<Node> upstream, ClassDeclaration listener) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    Set<Object> sources = new LinkedHashSet<>();
    upstream.forEach(part -> collect(part, sources));
    return sources.stream()
        .flatMap(
            source ->
                writes.getOrDefault(source, List.of()).stream()
                    .filter(write -> !isToItself(source, write, listener)))
        .filter(
            write ->
                hierarchy.withDescendants(write.writer()).stream()
                    .anyMatch(
                        writer ->
                            hierarchy.withDescendants(listener).stream()
                                .anyMatch(at -> Lifetimes.of(snapshot).endTogether(at, writer))))
        .map(Write::call)
        .findFirst();
  }

  /** Another instance of the listener's class has subjects of its own. */
  private boolean isToItself(Object source, Write write, ClassDeclaration listener) {
    List<ClassDeclaration> relatives = Hierarchy.of(snapshot).relatives(listener);
    return source instanceof Declaration field
        && !field.isStatic()
        && field.owner().filter(relatives::contains).isPresent()
        && relatives.contains(write.writer());
  }

  /** What a hook calls, and what the templates that still listen to its outputs then do. */
  private List<Call> callsOfHook(ClassDeclaration type) {
    SideEffects effects = new SideEffects(snapshot);
    List<Call> calls =
        new ArrayList<>(
            type.member(Teardown.HOOK)
                .flatMap(hook -> hook.child(Role.BODY))
                .map(effects::callsOf)
                .orElse(List.of()));
    List<String> outputs =
        calls.stream()
            .filter(effects::emitsOutput)
            .flatMap(emit -> graph.declarationsOf(emit.receiver().orElseThrow()).stream())
            .flatMap(output -> Declarables.of(snapshot).publicName(output, false).stream())
            .toList();
    for (DirectiveUses.Use use :
        outputs.isEmpty()
            ? List.<DirectiveUses.Use>of()
            : DirectiveUses.of(snapshot).withDescendants(type)) {
      use.template().views().bindings().stream()
          .filter(
              binding ->
                  binding.isHandler()
                      && binding.owner().orElse(null) == use.element()
                      && outputs.contains(binding.attribute().orElseThrow().key()))
          .forEach(
              listener ->
                  calls.addAll(
                      effects.callsFrom(new Routine.Bound(use.template().component(), listener))));
    }
    return calls;
  }

  private List<Object> targets(Call call) {
    if (FORM_WRITES.contains(call.methodName())
        && graph.functionsNamedBy(call.callee()).isEmpty()) {
      return List.of(Shared.FORM);
    }
    if (call.methodName().equals("dispatch")) {
      return List.of(Shared.STORE);
    }
    if (!call.methodName().equals("next") && !call.methodName().equals("emit")) {
      return List.of();
    }
    List<Object> targets = new ArrayList<>();
    for (Declaration subject : graph.declarationsOf(call.receiver().orElseThrow())) {
      if (isHandedIn(subject)) {
        targets.addAll(List.of(Shared.HANDED_SUBJECT, Shared.ANY_SUBJECT));
      } else if (!isOnlyNotifier(subject)) {
        targets.add(subject);
        if (subject
            .owner()
            .flatMap(AngularClasses.of(snapshot)::get)
            .filter(AngularClass::hasHost)
            .isEmpty()) {
          targets.add(Shared.ANY_SUBJECT);
        }
      }
    }
    return targets;
  }

  private boolean isOnlyNotifier(Declaration subject) {
    return Stops.of(snapshot).isNotifier(subject)
        && subject.owner().isPresent()
        && (subject.isPrivate() || subject.has(Kind.PROTECTED_KEYWORD));
  }

  private boolean isHandedIn(Declaration member) {
    return !Symbols.of(snapshot).decorators(member, "Input").isEmpty()
        || member
            .initializer()
            .map(Types.of(snapshot)::typeOf)
            .filter(type -> type.is("@angular/core", "InputSignal"))
            .isPresent();
  }

  private void collect(Node expression, Set<Object> sources) {
    for (Node node : expression.descendants()) {
      String name = node instanceof MemberAccess access ? access.name() : "";
      if (name.equals("valueChanges") || name.equals("statusChanges")) {
        sources.add(Shared.FORM);
      } else if (name.equals("select") || name.equals("store")) {
        sources.add(Shared.STORE);
      }
      for (Declaration declaration :
          node.isInType() ? List.<Declaration>of() : graph.declarationsOf(node)) {
        if (!(declaration instanceof ClassDeclaration) && sources.add(declaration)) {
          if (isStream(Types.of(snapshot).declared(declaration))) {
            sources.add(isHandedIn(declaration) ? Shared.ANY_SUBJECT : Shared.HANDED_SUBJECT);
          }
          valuesOf(declaration).forEach(value -> collect(value, sources));
        }
      }
    }
  }

  private static boolean isStream(Type type) {
    return type.nonNull() instanceof Type.Named named && named.symbol().isFrom("rxjs");
  }

  private List<Node> valuesOf(Declaration declaration) {
    if (declaration instanceof FunctionLike function) {
      return function.returned();
    }
    if (declaration.initializer().isPresent() || !declaration.is(Kind.PROPERTY_DECLARATION)) {
      return declaration.initializer().stream().toList();
    }
    return declaration.script().mentions(declaration.name()).stream()
        .map(Node::parent)
        .filter(access -> access instanceof MemberAccess && access.isWritten())
        .flatMap(access -> access.wrapped().parent().as(Binary.class).map(Binary::right).stream())
        .toList();
  }
}
