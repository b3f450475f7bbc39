package dev.ngshift.engine.model;

import dev.ngshift.engine.resolution.ResolutionRules;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Project;
import dev.ngshift.engine.workspace.TsConfig;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Files that stand in for each other: by a build's {@code fileReplacements}, or as one import leads
 * to either, depending on the tsconfig. Their users have to fit both.
 */
public final class Twins {
  private final Snapshot snapshot;
  private final Map<String, Set<String>> byPath;

  private Twins(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.byPath = snapshot.workspace().memo().get(Twins.class, () -> find(snapshot));
  }

  public static Twins of(Snapshot snapshot) {
    return snapshot.shared(Twins.class, Twins::new);
  }

  private static Map<String, Set<String>> find(Snapshot snapshot) {
    Map<String, Set<String>> twins = new TreeMap<>();
    for (Project project : snapshot.workspace().projects()) {
      project.replacements().forEach((path, others) -> others.forEach(it -> pair(path, it, twins)));
    }
    Map<ResolutionRules, List<TsConfig>> alike =
        snapshot.workspace().programs().stream()
            .collect(
                Collectors.groupingBy(
                    config -> config.rules().redirections(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<TsConfig> configs : alike.size() > 1 ? alike.values() : List.<List<TsConfig>>of()) {
      for (String path : Programs.filesOf(snapshot, configs)) {
        for (StringLiteral module :
            snapshot.script(path).map(Script::moduleSpecifiers).orElse(List.of())) {
          Optional<String> own = snapshot.targetOf(path, module.value()).source();
          Optional<String> other = snapshot.targetOf(configs.get(0), path, module.value()).source();
          if (own.isPresent() && other.isPresent() && !own.equals(other)) {
            pair(own.get(), other.get(), twins);
          }
        }
      }
    }
    return twins;
  }

  private static void pair(String one, String other, Map<String, Set<String>> twins) {
    twins.computeIfAbsent(one, key -> new TreeSet<>()).add(other);
    twins.computeIfAbsent(other, key -> new TreeSet<>()).add(one);
  }

  /** The other classes that an import of a class may give. */
  public List<ClassDeclaration> of(ClassDeclaration type) {
    return byPath.isEmpty() ? List.of() : inPlaceOf(type);
  }

  private List<ClassDeclaration> inPlaceOf(ClassDeclaration type) {
    return byPath.keySet().stream()
        .flatMap(
            path ->
                exported(path, type.name())
                    .filter(type::equals)
                    .flatMap(own -> byPath.getOrDefault(path, Set.of()).stream()))
        .flatMap(other -> exported(other, type.name()))
        .filter(other -> other != type)
        .distinct()
        .toList();
  }

  private Stream<ClassDeclaration> exported(String path, String name) {
    return snapshot
        .script(path)
        .flatMap(script -> Symbols.of(snapshot).exported(script, name))
        .flatMap(symbol -> symbol.declaredAs(ClassDeclaration.class))
        .stream();
  }

  /** The first place that needs more of a class with a twin than its type or its instance. */
  Optional<Span> mention(String name) {
    return byPath.keySet().stream()
        .flatMap(path -> exported(path, name))
        .filter(type -> !of(type).isEmpty())
        .flatMap(
            type ->
                References.of(snapshot).uses(type).stream()
                    .filter(use -> use.script() != type.script() && !use.isInTest()))
        .filter(use -> !use.isInType() && !isInjected(use))
        .map(Node::span)
        .findFirst();
  }

  private boolean isInjected(Node use) {
    return use.passedTo()
        .filter(call -> Symbols.of(snapshot).resolve(call.callee()).isCore("inject"))
        .isPresent();
  }
}
