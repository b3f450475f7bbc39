package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places new import statements and names as the file and the workspace order theirs. */
final class ImportPlacement {
  /** Where a module comes from, in the order in which files customarily list them. */
  private enum Origin {
    PACKAGE,
    ALIAS,
    PARENT,
    SIBLING
  }

  private final Snapshot snapshot;
  private final Script script;

  ImportPlacement(Snapshot snapshot, Script script) {
    this.snapshot = snapshot;
    this.script = script;
  }

  /** The order of names in braces: whether capitals come first is a habit. */
  Comparator<String> nameOrder() {
    boolean capitalsFirst =
        Habits.of(snapshot)
            .holds(
                "specifiers",
                script,
                false,
                file ->
                    file.imports().stream()
                        .flatMap(statement -> statement.namedImports().stream())
                        .mapToInt(
                            list ->
                                (isSorted(list, Comparator.naturalOrder()) ? 1 : 0)
                                    - (isSorted(list, String.CASE_INSENSITIVE_ORDER) ? 1 : 0))
                        .sum());
    return capitalsFirst ? Comparator.naturalOrder() : String.CASE_INSENSITIVE_ORDER;
  }

  private static boolean isSorted(Node list, Comparator<String> order) {
    List<Node> names = list.children();
    return IntStream.range(1, names.size())
        .allMatch(i -> order.compare(names.get(i - 1).text(), names.get(i).text()) <= 0);
  }

  /** Keeps a list in whichever order it is in, and otherwise appends. */
  List<Intent> names(Node list, List<String> specifiers) {
    Comparator<String> order =
        Stream.of(nameOrder(), String.CASE_INSENSITIVE_ORDER, Comparator.<String>naturalOrder())
            .filter(candidate -> isSorted(list, candidate))
            .findFirst()
            .orElse(Comparator.comparing(specifier -> 0));
    return specifiers.stream()
        .sorted(order)
        .<Intent>map(
            specifier ->
                list.children().stream()
                    .filter(other -> order.compare(specifier, other.text()) < 0)
                    .findFirst()
                    .map(next -> new Intent.Add(next, Intent.Side.BEFORE, specifier))
                    .orElseGet(() -> new Intent.Add(list, Intent.Side.LAST, specifier)))
        .toList();
  }

  /** Places statements, given with their modules, beside the imports that are most like them. */
  List<Intent> statements(List<Map.Entry<String, String>> byModule) {
    List<Intent> placed = new ArrayList<>();
    Map<Origin, List<String>> newGroups = new EnumMap<>(Origin.class);
    for (Map.Entry<String, String> statement :
        byModule.stream().sorted(Map.Entry.comparingByKey()).toList()) {
      Origin origin = originOf(script, statement.getKey());
      List<ImportDeclaration> alike =
          script.imports().stream()
              .filter(other -> originOf(script, other.module()) == origin)
              .toList();
      if (alike.isEmpty()) {
        newGroups.computeIfAbsent(origin, key -> new ArrayList<>()).add(statement.getValue());
      } else {
        placed.add(among(alike, statement.getKey(), statement.getValue()));
      }
    }
    newGroups.forEach(
        (origin, texts) ->
            placed.add(
                group(
                    origin,
                    String.join("\n", texts),
                    origin == Collections.max(newGroups.keySet()))));
    return placed;
  }

  private Intent among(List<ImportDeclaration> sameOrigin, String module, String text) {
    List<ImportDeclaration> sameScope =
        sameOrigin.stream()
            .filter(other -> other.module().split("/", 2)[0].equals(module.split("/", 2)[0]))
            .toList();
    List<ImportDeclaration> paragraph =
        largestParagraph(sameScope.isEmpty() ? sameOrigin : sameScope);
    return paragraph.stream()
        .filter(other -> other.module().compareTo(module) <= 0)
        .reduce((first, last) -> last)
        .map(previous -> new Intent.Add(previous, Intent.Side.AFTER, text))
        .orElseGet(() -> new Intent.Add(paragraph.get(0), Intent.Side.BEFORE, text));
  }

  /** Of some imports, those in the paragraph that holds most of them: the others are strays. */
  private List<ImportDeclaration> largestParagraph(List<ImportDeclaration> some) {
    List<ImportDeclaration> best = List.of();
    List<ImportDeclaration> current = new ArrayList<>();
    for (ImportDeclaration statement : script.imports()) {
      if (startsParagraph(statement)) {
        current = new ArrayList<>();
      }
      if (some.contains(statement)) {
        current.add(statement);
      }
      best = current.size() > best.size() ? current : best;
    }
    return best;
  }

  private static boolean startsParagraph(ImportDeclaration statement) {
    return Gap.breaks(statement.file().text().substring(statement.fullStart(), statement.start()))
        > 1;
  }

  /** The first imports of their origin. A file's very first ones stand above a blank line. */
  private Intent group(Origin origin, String text, boolean last) {
    List<ImportDeclaration> all = script.imports();
    if (all.isEmpty()) {
      return new Intent.Add(
          script.root(),
          Intent.Side.FIRST,
          text + (last || areParted(origin, Origin.SIBLING) ? "\n" : ""));
    }
    return all.stream()
        .filter(other -> precedes(originOf(script, other.module()), origin))
        .reduce((first, second) -> second)
        .map(
            previous ->
                new Intent.Add(
                    previous,
                    Intent.Side.AFTER,
                    (areParted(originOf(script, previous.module()), origin) ? "\n" : "") + text))
        .orElseGet(
            () ->
                new Intent.Add(
                    all.get(0),
                    Intent.Side.BEFORE,
                    text + (areParted(origin, originOf(script, all.get(0).module())) ? "\n" : "")));
  }

  /** Whether aliases stand above packages is a habit. */
  private boolean precedes(Origin one, Origin other) {
    boolean swapped =
        EnumSet.of(one, other).equals(EnumSet.of(Origin.PACKAGE, Origin.ALIAS))
            && Habits.of(snapshot)
                .holds(
                    Origin.ALIAS,
                    script,
                    false,
                    file -> {
                      List<Origin> all =
                          file.imports().stream().map(it -> originOf(file, it.module())).toList();
                      return all.contains(Origin.PACKAGE) && all.contains(Origin.ALIAS)
                          ? Integer.signum(all.indexOf(Origin.PACKAGE) - all.indexOf(Origin.ALIAS))
                          : 0;
                    });
    return swapped ? one.compareTo(other) > 0 : one.compareTo(other) < 0;
  }

  /** Whether a blank line customarily stands between imports of two origins. */
  private boolean areParted(Origin upper, Origin lower) {
    return Habits.of(snapshot)
        .holds(
            List.of(upper, lower),
            script,
            false,
            file -> {
              List<ImportDeclaration> all = file.imports();
              return IntStream.range(1, all.size())
                  .filter(
                      i ->
                          originOf(file, all.get(i - 1).module()) == upper
                              && originOf(file, all.get(i).module()) == lower)
                  .map(i -> startsParagraph(all.get(i)) ? 1 : -1)
                  .sum();
            });
  }

  private Origin originOf(Script file, String module) {
    if (module.startsWith(".")) {
      return module.startsWith("..") ? Origin.PARENT : Origin.SIBLING;
    }
    return snapshot.imported(file.path(), module).isPresent() ? Origin.ALIAS : Origin.PACKAGE;
  }
}
