package dev.ngshift.recipes.modifiers;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Parameter;
import java.util.Set;

/** Tells what made the value of a field. */
final class MemberSorts {
  private static final Set<String> PORTS =
      Set.of("input", "model", "output", "outputFromObservable");
  private static final Set<String> SIGNALS =
      Set.of(
          "signal",
          "computed",
          "linkedSignal",
          "toSignal",
          "viewChild",
          "viewChildren",
          "contentChild",
          "contentChildren",
          "resource",
          "rxResource",
          "httpResource");
  private static final Set<String> WRITABLE = Set.of("signal", "linkedSignal", "model");

  private MemberSorts() {}

  /** An injected parameter property, or a field that holds a dependency or a signal. */
  static boolean isInjectedOrSignal(Snapshot snapshot, Declaration member) {
    if (member instanceof Parameter parameter) {
      return member.owner().flatMap(AngularClasses.of(snapshot)::get).isPresent()
          && Dependency.of(snapshot, parameter).isPresent();
    }
    String maker = maker(snapshot, member);
    return PORTS.contains(maker)
        || SIGNALS.contains(maker)
        || maker.equals("inject")
        || maker.equals("asReadonly");
  }

  /** An input or output, which parents reach. */
  static boolean isPort(Snapshot snapshot, Declaration member) {
    return PORTS.contains(maker(snapshot, member));
  }

  static boolean isWritableSignal(Snapshot snapshot, Declaration member) {
    return WRITABLE.contains(maker(snapshot, member));
  }

  /** The name of the function of Angular whose result the field starts as. */
  private static String maker(Snapshot snapshot, Declaration member) {
    Call call =
        member.initializer().flatMap(value -> value.unwrapped().as(Call.class)).orElse(null);
    if (call == null
        || !(Callees.of(snapshot).of(call) instanceof Callee.Library library)
        || !library.api().module().startsWith("@angular/")) {
      return "";
    }
    Api api = library.api();
    return api.member().equals("required")
        ? api.owner()
        : api.owner().isEmpty() || api.member().equals("asReadonly") ? api.member() : "";
  }
}
