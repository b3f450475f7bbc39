package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Script;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the workspace's libraries, and its federated applications, offer to code that is not in the
 * workspace.
 */
public final class PublicApi {
  private final Set<Declaration> exported = new HashSet<>();
  private final Hierarchy hierarchy;

  private PublicApi(Snapshot snapshot) {
    this.hierarchy = Hierarchy.of(snapshot);
    Set<Script> seen = new HashSet<>();
    Stream.concat(
            EntryPoints.of(snapshot.workspace()).files().stream(),
            FederatedFiles.of(snapshot.workspace()).stream())
        .forEach(
            path ->
                snapshot
                    .script(path)
                    .ifPresent(entry -> collect(Symbols.of(snapshot), entry, seen)));
  }

  public static PublicApi of(Snapshot snapshot) {
    return snapshot.shared(PublicApi.class, PublicApi::new);
  }

  private void collect(Symbols symbols, Script entry, Set<Script> seen) {
    for (String name : seen.add(entry) ? symbols.exportedNames(entry) : Set.<String>of()) {
      Symbol symbol = name.startsWith("ɵ") ? null : symbols.exported(entry, name).orElse(null);
      if (symbol instanceof Symbol.Declared declared) {
        exported.add(declared.declaration());
      } else if (symbol instanceof Symbol.Namespace namespace) {
        collect(symbols, namespace.script(), seen);
      }
    }
  }

  /** Whether an entry point of a library exports a declaration. */
  public boolean exports(Declaration declaration) {
    return exported.contains(declaration);
  }

  /** Whether outsiders can hold or extend a class, itself or through an exported subclass. */
  public boolean exposes(ClassDeclaration type) {
    return !exported.isEmpty()
        && hierarchy.withDescendants(type).stream().anyMatch(exported::contains);
  }

  /**
   * Whether outsiders can reach a member: it is public or protected, in a class that is exposed.
   */
  public boolean exposesMember(Declaration member) {
    return !member.isPrivate() && member.owner().filter(this::exposes).isPresent();
  }
}
