package dev.ngshift.recipes.shared.marks;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.dependencies.InjectedFields;
import java.util.List;
import java.util.Optional;

/**
 * The field in which a class has one of Angular's own services: the one that is there, or a new
 * one.
 *
 * @param token the class that {@code @angular/core} exports
 * @param names for a new field, the best first
 */
public record CoreField(
    Snapshot snapshot, ClassDeclaration type, String token, List<String> names) {
  private static final String CORE = "@angular/core";

  /** The expression that gives it, for which a field is added if there is none. */
  public String use(Edits edits) {
    return "this." + existing().map(Declaration::name).orElseGet(() -> add(edits));
  }

  private Optional<Declaration> existing() {
    return Hierarchy.of(snapshot).lineage(type).stream()
        .flatMap(at -> at.properties().stream().filter(it -> at == type || !it.isPrivate()))
        .filter(it -> Types.of(snapshot).declared(it).is(CORE, token) && isPlainlyInjected(it))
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
    String name = Identifiers.firstFree(names, it -> hierarchy.isMemberNameTaken(type, it));
    // A base and its subclass must not get the same member in one step; two subclasses may.
    hierarchy.lineage(type).forEach(at -> edits.claim(List.of(token, at), at == type));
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
            + edits.use(type, CORE, token)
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
