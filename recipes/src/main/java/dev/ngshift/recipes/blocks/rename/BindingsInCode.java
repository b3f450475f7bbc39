package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.ByName;
import java.util.Optional;

/**
 * The strings of TypeScript that name an input or output: in {@code hostDirectives}, {@code
 * setInput} and {@code triggerEventHandler}.
 */
record BindingsInCode(Snapshot snapshot, Targets targets, Port port, Names names, Changes changes) {
  @ByName("The name only finds candidates; the receiver's type decides, and an unknown one blocks")
  void rename() {
    hostDirectives();
    String method = port == Port.INPUT ? "setInput" : "triggerEventHandler";
    for (Script script : snapshot.scriptsMentioning(method)) {
      boolean aware =
          targets.known().stream().anyMatch(target -> !script.mentions(target.name()).isEmpty());
      for (Node string : script.mentions(names.from())) {
        string
            .passedTo()
            .filter(
                call ->
                    call.methodName().equals(method)
                        && call.arguments().get(0) == string
                        && string instanceof StringLiteral)
            .ifPresent(
                call -> {
                  Optional<Boolean> meant = isAboutTarget(call.receiver().orElseThrow(), 0);
                  if (meant.orElse(false)) {
                    changes.rename(string, names.to());
                  } else if (meant.isEmpty() && aware) {
                    changes.block(Changes.siteOf(string), CommonReason.UNRESOLVED_REFERENCE);
                  }
                });
      }
    }
  }

  /**
   * Tells by the class that a reference's type or a query names, as in {@code ComponentRef<Card>}
   * or {@code By.directive(Card)}.
   */
  private Optional<Boolean> isAboutTarget(Node receiver, int depth) {
    Node value = Constants.of(snapshot).follow(receiver);
    Optional<ClassDeclaration> named =
        Types.of(snapshot).typeOf(receiver).nonNull() instanceof Type.Named reference
            ? reference.argument(0).instanceOf()
            : Optional.empty();
    return named
        .or(
            () ->
                value.descendants(Call.class).stream()
                    .filter(
                        call ->
                            Callees.of(snapshot)
                                .of(call)
                                .is("@angular/platform-browser", "By", "directive"))
                    .flatMap(
                        call -> call.argument(0).flatMap(Symbols.of(snapshot)::classOf).stream())
                    .findFirst())
        .map(this::isTarget)
        .or(
            () ->
                depth == 0
                        && value instanceof MemberAccess access
                        && access.name().equals("componentRef")
                    ? isAboutTarget(access.receiver(), 1)
                    : Optional.empty());
  }

  private boolean isTarget(ClassDeclaration type) {
    return Declarables.of(snapshot).get(type).filter(targets::includes).isPresent();
  }

  /** The host goes on offering the old name. */
  private void hostDirectives() {
    Constants constants = Constants.of(snapshot);
    AngularClasses.of(snapshot).all().stream()
        .flatMap(type -> type.value("hostDirectives").stream())
        .flatMap(list -> constants.flatten(list).stream())
        .flatMap(entry -> constants.follow(entry).as(ObjectLiteral.class).stream())
        .filter(
            entry ->
                entry
                    .value("directive")
                    .map(constants::follow)
                    .flatMap(Symbols.of(snapshot)::classOf)
                    .filter(this::isTarget)
                    .isPresent())
        .flatMap(entry -> port.listedIn(snapshot, Optional.of(entry)))
        .filter(listed -> Port.memberIn(listed).text().equals(names.from()))
        .forEach(
            listed ->
                changes.replace(
                    Changes.siteOf(listed),
                    Port.memberIn(listed),
                    names.to() + (listed.value().contains(":") ? "" : ": " + names.from())));
  }
}
