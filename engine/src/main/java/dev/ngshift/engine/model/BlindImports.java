package dev.ngshift.engine.model;

import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The imports through which names and types cannot be followed, and what they may touch: those that
 * do not resolve, those of a workspace's package that lead to its build output, and those of
 * JavaScript, whose types stand in comments.
 */
public final class BlindImports {
  private static final Pattern IN_JAVASCRIPT =
      Pattern.compile("\\b(?:from|import|require)[\\s(]*['\"]([^'\"\\n]+)['\"]");

  /** An import, with the files that it may mean. */
  private record Blind(Script script, Span place, Collection<Script> targets) {}

  private final Snapshot snapshot;
  private final List<Blind> all = new ArrayList<>();
  private final Map<Script, Set<Script>> importers = new HashMap<>();
  private final Map<Script, Set<Script>> users = new HashMap<>();

  private BlindImports(Snapshot snapshot) {
    this.snapshot = snapshot;
    // Fixes only move imports about, so a workspace or a file that starts without any stays so.
    if (snapshot
        .workspace()
        .memo()
        .<Boolean>get(
            BlindImports.class, () -> snapshot.scripts().stream().anyMatch(this::hasAny))) {
      snapshot.scripts().stream().filter(this::hasAny).forEach(script -> all.addAll(in(script)));
    }
  }

  public static BlindImports of(Snapshot snapshot) {
    return snapshot.shared(BlindImports.class, BlindImports::new);
  }

  private boolean hasAny(Script script) {
    return script.file().memo().<Boolean>get(BlindImports.class, () -> !in(script).isEmpty());
  }

  private List<Blind> in(Script script) {
    List<Blind> found = new ArrayList<>(0);
    if (Workspace.isJavaScript(script.path())) {
      IN_JAVASCRIPT
          .matcher(script.file().text())
          .results()
          .forEach(
              match ->
                  snapshot
                      .imported(script.path(), match.group(1))
                      .map(
                          it ->
                              new Blind(
                                  script,
                                  script.file().span(match.start(1), match.end(1)),
                                  List.of(it)))
                      .ifPresent(found::add));
    }
    for (StringLiteral specifier : script.moduleSpecifiers()) {
      String module = specifier.value();
      boolean built =
          !module.startsWith(".")
              && Workspace.isDeclarations(snapshot.targetOf(script.path(), module).path());
      if (built || UnresolvedImports.of(snapshot).include(script, module)) {
        found.add(
            new Blind(script, specifier.span(), PossibleTargets.of(snapshot, script, module)));
      }
    }
    return found;
  }

  /** The first place where a name may be taken from such an import. */
  Optional<Span> mention(String name) {
    if (all.isEmpty()) {
      return Optional.empty();
    }
    Symbols symbols = Symbols.of(snapshot);
    for (Blind blind : all) {
      for (Script target : blind.targets()) {
        Optional<Span> place =
            symbols.exportedNames(target).contains(name)
                ? UnreadFiles.find(blind.script().span(), name)
                : Optional.empty();
        if (place.isPresent()
            || symbols
                .exported(target, "default")
                .filter(it -> it.name().equals(name))
                .isPresent()) {
          return place.or(() -> Optional.of(blind.place()));
        }
      }
    }
    // A barrel may pass the name on.
    return snapshot.scriptsMentioning(name).stream()
        .filter(script -> ExportTable.of(script).named().containsKey(name))
        .limit(1)
        .flatMap(exporter -> snapshot.scriptsMentioning(name).stream())
        .flatMap(script -> script.identifiers(name).stream())
        .filter(
            it -> symbols.resolve(it) instanceof Symbol.Unresolved lost && lost.name().equals(name))
        .map(Identifier::span)
        .findFirst();
  }

  /** The files to which such an import may bring what a file declares, without its type. */
  public Set<Script> usersOf(Script declaring) {
    return all.isEmpty() ? Set.of() : users.computeIfAbsent(declaring, this::findUsers);
  }

  private Set<Script> findUsers(Script declaring) {
    ImportReach reach = ImportReach.of(snapshot);
    Set<Script> found = new LinkedHashSet<>();
    for (Blind blind : all) {
      if (blind.targets().stream().anyMatch(target -> reach.leads(target, declaring))) {
        found.addAll(importers.computeIfAbsent(blind.script(), this::withImporters));
      }
    }
    return found;
  }

  private Set<Script> withImporters(Script script) {
    return Closure.<Script>of(
        List.of(script),
        at -> LoadOrder.of(snapshot).specifiersOf(at).stream().map(StringLiteral::script).toList());
  }
}
