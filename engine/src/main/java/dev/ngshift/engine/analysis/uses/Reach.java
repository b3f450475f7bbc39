package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** How far one class and its instances get. */
final class Reach {
  private final Snapshot snapshot;
  private final Hierarchy hierarchy;

  private final Handovers handovers;
  private final Leaks leaks;
  private final Namings namings;
  private final List<ClassDeclaration> relatives;
  private final ClassDeclaration top;
  private final boolean confined;

  private boolean sourcesSearched;
  private boolean specsSearched;

  Reach(Snapshot snapshot, Handovers handovers, ClassDeclaration type) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);

    this.handovers = handovers;

    this.relatives = hierarchy.relatives(type);
    this.top = type;
    this.leaks = new Leaks(relatives);
    this.namings = new Namings(snapshot, handovers, leaks, type);
    this.confined =
        !namings.askedFor
            && leaks.untyped.isEmpty()
            && leaks.retyped.isEmpty()
            && hierarchy.base(type).isEmpty()
            && relatives.stream().allMatch(this::keepsToItself);
  }

  /** Whether no instance gets beyond the relatives' files and the holders, under whatever type. */
  boolean isConfined() {
    return confined;
  }

  private boolean keepsToItself(ClassDeclaration type) {
    return type.implemented().stream()
            .allMatch(contract -> Symbols.of(snapshot).resolve(contract).isFrom("@angular/core"))
        && type.file()
            .memo()
            .get(
                List.of(Reach.class, type),
                () ->
                    type.descendants().stream()
                        .noneMatch(
                            node ->
                                node.is(Kind.THIS_TYPE)
                                    || (node.is(Kind.THIS_KEYWORD)
                                        && node.accessedBy()
                                            .filter(access -> !access.name().isEmpty())
                                            .isEmpty()
                                        && node.passedTo()
                                            .filter(call -> call.methodName().equals("bind"))
                                            .isEmpty())));
  }

  /** The files in which inference may lose track of an instance. */
  Set<Script> holders() {
    return namings.holders;
  }

  List<Node> creations() {
    return namings.creations;
  }

  List<Node> untyped() {
    searchSources();
    return leaks.untyped;
  }

  List<Node> byKey() {
    searchAll();
    return leaks.byKey;
  }

  List<Handovers.Handover> retyped() {
    searchAll();
    return leaks.retyped;
  }

  Stream<Handovers.Handover> retypedInSources() {
    searchSources();
    return leaks.retyped.stream().filter(handover -> !handover.value().isInTest());
  }

  private void searchSources() {
    if (!sourcesSearched) {
      sourcesSearched = true;
      search(false);
    }
  }

  private void searchAll() {
    searchSources();
    if (!specsSearched) {
      specsSearched = true;
      search(true);
    }
  }

  private void search(boolean specs) {
    Set<Script> scripts = new LinkedHashSet<>(namings.users);
    scripts.addAll(namings.holders);
    relatives.stream()
        .filter(relative -> !confined)
        .forEach(relative -> scripts.add(relative.script()));
    scripts.removeIf(script -> script.isInTest() != specs);
    for (Script script : scripts) {
      // An instance that is known as a base can be ours only where the base passes on its own
      // `this`.
      handovers.in(script).stream()
          .filter(
              it ->
                  it.value().is(Kind.THIS_KEYWORD)
                      ? relatives.contains(it.type())
                      : hierarchy.lineage(it.type()).contains(top))
          .forEach(leaks::add);
    }
  }
}
