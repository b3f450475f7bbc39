package dev.ngshift.recipes.shared.marks;

import dev.ngshift.engine.analysis.objects.Instantiations;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.dependencies.InjectedFields;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@code ChangeDetectorRef} of a component or directive: the field that holds it, or a new one.
 */
record Detector(Snapshot snapshot, ClassDeclaration type) {
  private static final String CORE = "@angular/core";

  /**
   * Where an instance is made that belongs to no view, and so has no detector or only a stub: by
   * {@code new}, as a provider, or as a class that is no directive.
   */
  Optional<Node> instanceWithoutView() {
    for (ClassDeclaration at : Hierarchy.of(snapshot).withDescendants(type)) {
      boolean hosted =
          AngularClasses.of(snapshot)
              .get(at)
              .map(AngularClass::hasHost)
              .orElseGet(() -> !Hierarchy.of(snapshot).subclasses(at).isEmpty());
      Optional<Node> made =
          Stream.<Node>concat(
                  Instantiations.of(snapshot).of(at).stream(),
                  References.of(snapshot).uses(at).stream().filter(Detector::isProvided))
              .findFirst();
      if (!hosted || made.isPresent()) {
        return made.or(() -> Optional.of(at));
      }
    }
    return Optional.empty();
  }

  private static boolean isProvided(Node name) {
    Node holder = name.parent() instanceof ArrayLiteral ? name.parent().parent() : name.parent();
    return holder instanceof Declaration key
        && (key.name().equals("providers") || key.name().equals("useClass"));
  }

  /** The expression that gives it, for which a field is added if there is none. */
  String use(Edits edits) {
    return "this." + existing().map(Declaration::name).orElseGet(() -> add(edits));
  }

  private Optional<Declaration> existing() {
    return Hierarchy.of(snapshot).lineage(type).stream()
        .flatMap(at -> at.properties().stream().filter(it -> at == type || !it.isPrivate()))
        .filter(
            it ->
                Types.of(snapshot).declared(it).is(CORE, "ChangeDetectorRef")
                    && isPlainlyInjected(it))
        .findFirst();
  }

  /** With options it may be absent, or belong to another view. */
  private boolean isPlainlyInjected(Declaration field) {
    return field instanceof Parameter
        ? field.decorators().isEmpty() && !field.isOptional()
        : field
            .initializer()
            .flatMap(value -> Symbols.of(snapshot).callTo(value, CORE, "inject"))
            .filter(call -> call.arguments().size() == 1)
            .isPresent();
  }

  private String add(Edits edits) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    String name =
        Identifiers.firstFree(
            List.of("cdr", "changeDetector"), it -> hierarchy.isMemberNameTaken(type, it));
    // A base and its subclass must not get the same member in one step; two subclasses may.
    hierarchy.lineage(type).forEach(at -> edits.claim(List.of(Detector.class, at), at == type));
    InjectedFields fields = new InjectedFields(snapshot, type);
    List<Declaration> group = fields.group();
    String field =
        (hierarchy.subclasses(type).isEmpty() ? "private " : "protected ")
            + (group.isEmpty() || group.stream().anyMatch(it -> it.has(Kind.READONLY_KEYWORD))
                ? "readonly "
                : "")
            + name
            + " = "
            + edits.use(type, CORE, "inject")
            + "("
            + edits.use(type, CORE, "ChangeDetectorRef")
            + ")"
            + edits.layout(type).semicolon();
    if (group.isEmpty()) {
      fields.startGroup(field, edits);
    } else {
      edits.addAfter(group.get(group.size() - 1), field);
    }
    return name;
  }
}
