package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.pruning.ModuleBody;
import java.util.List;

/**
 * The class of a module with code, as a service that an environment initializer creates. That is
 * just what an injector does with a module.
 */
record SetupService(Snapshot snapshot, AngularClass module) {
  private static final String CORE = "@angular/core";

  /** Such as {@code IconsSetup} for {@code IconsModule}. */
  String name() {
    return Identifiers.firstFree(
        List.of(module.name().replaceFirst("Module$", "") + "Setup"),
        name -> LexicalScopes.declares(module.declaration().script(), name));
  }

  void write(Edits edits) {
    ClassDeclaration type = module.declaration();
    List<Declaration> statics = new ModuleBody(snapshot, type).statics().toList();
    edits.replace(module.decorator(), "@" + edits.use(type, CORE, "Injectable") + "()");
    statics.forEach(edits::remove);
    type.script().identifiers(module.name()).stream()
        .filter(name -> type.contains(name) && !module.decorator().contains(name))
        .filter(name -> statics.stream().noneMatch(member -> member.contains(name)))
        .forEach(name -> edits.replace(name, name()));
    if (!type.has(Kind.EXPORT_KEYWORD)) {
      int at = Lexical.skipTrivia(type.file().text(), module.decorator().end());
      edits.prefix(type.file().span(at, at), "export ");
    }
  }

  /** The entries that provide and create it, for a place at which it has a name. */
  List<String> providers(Edits edits, Node place, String name) {
    String create = "() => " + edits.use(place, CORE, "inject") + "(" + name + ")";
    return List.of(
        name,
        snapshot.version().atLeast(19, 0)
            ? edits.use(place, CORE, "provideEnvironmentInitializer") + "(" + create + ")"
            : edits
                .layout(place)
                .braces(
                    "provide: "
                        + edits.use(place, CORE, "ENVIRONMENT_INITIALIZER")
                        + ", multi: true, useValue: "
                        + create));
  }
}
