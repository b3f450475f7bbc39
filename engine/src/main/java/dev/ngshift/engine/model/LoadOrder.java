package dev.ngshift.engine.model;

import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which files load which when the program runs, and what they do while they load. */
public final class LoadOrder {
  private final Snapshot snapshot;
  private final Map<Script, List<Script>> loaded = new HashMap<>();
  private @Nullable Map<Script, List<StringLiteral>> naming;

  private LoadOrder(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static LoadOrder of(Snapshot snapshot) {
    return snapshot.shared(LoadOrder.class, LoadOrder::new);
  }

  /**
   * The workspace's files that are loaded before a file runs. Imports of types alone load nothing.
   */
  public List<Script> loadedBy(Script script) {
    return loaded.computeIfAbsent(
        script,
        key ->
            script
                .file()
                .memo()
                .<List<String>>get(LoadOrder.class, () -> loadedModules(script))
                .stream()
                .flatMap(module -> snapshot.imported(script.path(), module).stream())
                .toList());
  }

  /** A file and all that it loads, directly or not. */
  public Set<Script> closure(Script script) {
    return Closure.of(List.of(script), this::loadedBy);
  }

  private List<String> loadedModules(Script script) {
    boolean verbatim = CompilerSettings.of(snapshot, script).keepsImports();
    List<String> modules = new ArrayList<>();
    for (Node statement : script.statements()) {
      if (loads(statement)
          || (verbatim && statement instanceof ImportDeclaration it && !it.isTypeOnly())) {
        ExportTable.moduleOf(statement).ifPresent(modules::add);
      }
    }
    return modules;
  }

  /**
   * Whether a statement loads another module at run time. TypeScript drops an import of which only
   * types are used.
   */
  public static boolean loads(Node statement) {
    return statement instanceof ImportDeclaration imported
        ? isKept(imported)
        : statement.is(Kind.EXPORT_DECLARATION) && !statement.text().startsWith("export type");
  }

  private static boolean isKept(ImportDeclaration statement) {
    return statement.child(Role.IMPORT_CLAUSE).isEmpty()
        || statement.bindings().stream()
            .anyMatch(
                binding ->
                    !binding.isTypeOnly()
                        && statement.script().identifiers(binding.local().name()).stream()
                            .anyMatch(
                                use -> use.isReference() && (!use.isInType() || isInjected(use))));
  }

  /** The type of a constructor's parameter is also its token. */
  private static boolean isInjected(Identifier type) {
    return type.parent().parent() instanceof Parameter parameter
        && parameter.parent().is(Kind.CONSTRUCTOR);
  }

  /** The strings by which other files import, re-export or lazily load a file. */
  public List<StringLiteral> specifiersOf(Script script) {
    if (naming == null) {
      Map<Script, List<StringLiteral>> found = new HashMap<>();
      for (Script from : snapshot.scripts()) {
        for (StringLiteral module : from.moduleSpecifiers()) {
          snapshot
              .imported(from.path(), module.value())
              .ifPresent(
                  target -> found.computeIfAbsent(target, key -> new ArrayList<>()).add(module));
        }
      }
      naming = found;
    }
    return Collections.unmodifiableList(naming.getOrDefault(script, List.of()));
  }

  /**
   * The uses of imported names that are evaluated while their file loads, so that what they name
   * must be loaded in full by then.
   */
  public static List<Identifier> eagerUses(Script script) {
    return script.imports().stream()
        .flatMap(statement -> statement.bindings().stream())
        .flatMap(binding -> script.identifiers(binding.local().name()).stream())
        .filter(
            use ->
                use.isReference()
                    && !use.isInType()
                    && !use.parent().is(Kind.EXPORT_SPECIFIER)
                    && !isDeferred(use))
        .toList();
  }

  private static boolean isDeferred(Node use) {
    for (Node at = use; at != at.parent(); at = at.parent()) {
      boolean memberDecorator = at instanceof Decorator && !(at.parent() instanceof Parameter);
      boolean instanceField =
          at.role() == Role.INITIALIZER
              && at.parent() instanceof Declaration field
              && field.owner().isPresent()
              && !field.isStatic();
      if (instanceField || (at.parent() instanceof FunctionLike && !memberDecorator)) {
        return true;
      }
    }
    return false;
  }
}
