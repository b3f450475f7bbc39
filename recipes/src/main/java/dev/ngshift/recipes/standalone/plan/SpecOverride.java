package dev.ngshift.recipes.standalone.plan;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A call of {@code overrideComponent} that gives a component in a spec the children that the spec
 * declared for it.
 *
 * @param kept those of the component's own imports that the spec had too
 * @param added the spec's stubs and test modules
 * @param unrendered those of its own imports of which the spec never rendered anything
 */
public record SpecOverride(
    Holder testBed,
    List<ClassDeclaration> kept,
    List<ClassDeclaration> added,
    List<ClassDeclaration> unrendered,
    List<String> schemas) {
  private static final String NO_ERRORS = "NO_ERRORS_SCHEMA";

  /** One that leaves the component with no directive or pipe at all. */
  public static SpecOverride bare(Holder testBed) {
    return new SpecOverride(testBed, List.of(), List.of(), List.of(), List.of(NO_ERRORS));
  }

  /** The same before a {@code TestBed.createComponent}, in a spec that has no test module. */
  public static void writeBare(Edits edits, Call creation) {
    Layout layout = edits.layout(creation);
    String metadata =
        metadata(
            layout,
            Optional.of(List.of()),
            List.of(edits.use(creation, "@angular/core", NO_ERRORS)),
            0);
    edits.suffix(
        creation.receiver().orElseThrow(),
        ".overrideComponent("
            + creation.arguments().get(0).text()
            + ", "
            + layout.braces("set: " + metadata)
            + ")");
  }

  /** Writes nothing if the spec would go the same way without. */
  public void write(Snapshot snapshot, Edits edits, Conversion plan, PlannedImports planned) {
    List<ClassDeclaration> removed =
        plan.imports.stream()
            .filter(
                imported ->
                    !kept.contains(imported)
                        && !(unrendered.contains(imported)
                            && changesNothing(snapshot, planned, imported)))
            .toList();
    if (!removed.isEmpty() || !added.isEmpty() || !schemas.isEmpty()) {
      writeCall(snapshot, edits, plan, removed);
    }
  }

  /** Even what is never rendered brings its modules into the test module. */
  private boolean changesNothing(
      Snapshot snapshot, PlannedImports planned, ClassDeclaration imported) {
    List<ClassDeclaration> declared = testBed.types("declarations");
    List<ModuleEffect> present =
        ModuleEffects.of(snapshot)
            .ofImporting(
                testBed.list("imports").stream()
                    .filter(listing -> !listing.mocked())
                    .map(Holder.Listing::entry)
                    .toList());
    return present.containsAll(planned.effectsOf(imported))
        && planned.behind(imported).stream()
            .flatMap(type -> Scopes.of(snapshot).module(type).stream())
            .flatMap(module -> Scopes.of(snapshot).inside(module).members().stream())
            .noneMatch(member -> !member.standalone() && declared.contains(member.declaration()));
  }

  private void writeCall(
      Snapshot snapshot, Edits edits, Conversion plan, List<ClassDeclaration> removed) {
    Node call = testBed.anchor();
    Layout layout = edits.layout(call);
    String indent = call.file().indentAt(call.start()) + layout.indent();
    int column = indent.length() + 2 * layout.indent().length();
    Function<ClassDeclaration, String> name =
        type -> TemplateImports.name(snapshot, edits, call, type);

    List<String> schemas =
        this.schemas.stream().map(schema -> edits.use(call, "@angular/core", schema)).toList();
    List<String> parts = new ArrayList<>();
    // The shorter form wins, but an entry in forwardRef cannot be named for removal.
    if (kept.isEmpty()
        || (kept.size() < removed.size() && !testBed.mixesMocks())
        || removed.stream().anyMatch(plan.deferred::contains)) {
      List<String> imports =
          Stream.concat(
                  kept.stream().map(type -> mockOf(type).orElseGet(() -> name.apply(type))),
                  added.stream().map(name))
              .toList();
      parts.add("set: " + metadata(layout, Optional.of(imports), schemas, column));
    } else {
      if (!removed.isEmpty()) {
        parts.add(
            "remove: "
                + metadata(
                    layout, Optional.of(removed.stream().map(name).toList()), List.of(), column));
      }
      if (!added.isEmpty() || !schemas.isEmpty()) {
        parts.add(
            "add: "
                + metadata(
                    layout,
                    Optional.of(added.stream().map(name).toList()).filter(list -> !list.isEmpty()),
                    schemas,
                    column));
      }
    }
    String start = ".overrideComponent(" + name.apply(plan.declaration()) + ", ";
    edits.suffix(
        call,
        Indentation.indent(
            "\n" + start + layout.list("{}", parts, indent.length() + start.length() + 2) + ")",
            indent));
    call.accessedBy()
        .filter(next -> next.key().start() == call.end() + 1)
        .ifPresent(
            next ->
                edits.replace(
                    call.file().span(call.end(), next.key().start()), "\n" + indent + "."));
  }

  private Optional<String> mockOf(ClassDeclaration type) {
    return testBed.visible().stream()
        .filter(
            listing ->
                listing.mocked()
                    && listing.isInline()
                    && listing.entry().type().orElse(null) == type)
        .map(Holder.Listing::text)
        .findFirst();
  }

  private static String metadata(
      Layout layout, Optional<List<String>> imports, List<String> schemas, int column) {
    List<String> keys = new ArrayList<>();
    imports.ifPresent(
        names -> keys.add("imports: " + layout.list("[]", names, column + "imports: ".length())));
    if (!schemas.isEmpty()) {
      keys.add("schemas: " + layout.list("[]", schemas, 0));
    }
    return layout.list("{}", keys, column + "remove: ".length());
  }
}
