package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An injected {@code UntypedFormBuilder}. Its type changes for all forms that it makes at once.
 *
 * @param names the places that name the class: an annotation, and the argument of {@code inject}
 */
record Builder(Declaration holder, List<Node> names, List<MemberUse> uses) {
  static List<Builder> allIn(Snapshot snapshot) {
    Map<Declaration, List<Node>> names = new LinkedHashMap<>();
    for (Node name : References.of(snapshot).uses(Creations.FORMS, "UntypedFormBuilder")) {
      Node whole =
          name.isInType()
              ? name.parent()
              : name.passedTo()
                  .filter(call -> Callees.of(snapshot).of(call).is("@angular/core", "inject"))
                  .map(Node::wrapped)
                  .orElse(name);
      if (whole != name
          && whole.parent() instanceof Declaration holder
          && isInjected(snapshot, holder)) {
        names.computeIfAbsent(holder, key -> new ArrayList<>()).add(name);
      }
    }
    return names.entrySet().stream()
        .map(
            it ->
                new Builder(it.getKey(), it.getValue(), CallGraph.of(snapshot).usesOf(it.getKey())))
        .toList();
  }

  private static boolean isInjected(Snapshot snapshot, Declaration holder) {
    return holder instanceof Parameter
        ? holder.parent().is(Kind.CONSTRUCTOR) && holder.decorators().isEmpty()
        : holder
            .initializer()
            .flatMap(it -> Symbols.of(snapshot).callTo(it, "@angular/core", "inject"))
            .isPresent();
  }

  /** The call of one of its methods that a use is. */
  static Optional<Call> callAt(MemberUse use) {
    return use instanceof MemberUse.InCode code
        ? code.node().accessedBy().flatMap(Node::calledBy)
        : Optional.empty();
  }

  /**
   * A provider that the class can meet, and that gives something else for one of the two tokens.
   */
  Optional<Node> replacement(Snapshot snapshot) {
    return Stream.of("UntypedFormBuilder", "FormBuilder")
        .flatMap(name -> References.of(snapshot).uses(Creations.FORMS, name).stream())
        .filter(
            use ->
                !use.isInType()
                    && use.parent() instanceof Declaration property
                    && property.name().equals("provide")
                    && property.parent() instanceof ObjectLiteral provider
                    && !givesAPlainBuilder(snapshot, provider)
                    && Applications.of(snapshot).mayRunWith(use.script(), holder.script()))
        .findFirst();
  }

  /** A builder has no state, so a new one is as good as any. */
  private static boolean givesAPlainBuilder(Snapshot snapshot, ObjectLiteral provider) {
    return provider.value("useValue").orElse(provider) instanceof Call call
        && call.isNew()
        && Symbols.of(snapshot).resolve(call.callee()).isFrom(Creations.FORMS);
  }

  void write(Edits edits) {
    names.forEach(name -> edits.replace(name, edits.use(name, Creations.FORMS, "FormBuilder")));
  }
}
