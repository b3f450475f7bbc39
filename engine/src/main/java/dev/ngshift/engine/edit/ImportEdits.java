package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides where new imports go, and which old ones an edit leaves unused. */
final class ImportEdits {
  private final Script script;
  private final Layout layout;
  private final List<Intent> intents;

  ImportEdits(Script script, Layout layout, List<Intent> intents) {
    this.script = script;
    this.layout = layout;
    this.intents = intents;
  }

  /** The removals and additions that bring the file's imports in line with its other intents. */
  List<Intent> resolve() {
    List<Intent> result = new ArrayList<>(unused());
    Map<String, List<Intent.Import>> wanted = new TreeMap<>(ImportEdits::compareModules);
    for (Intent intent : intents) {
      if (intent instanceof Intent.Import wish) {
        if (wish.name().equals("default")) {
          result.add(statement(wish.module(), wish.local()));
        } else {
          wanted.computeIfAbsent(wish.module(), key -> new ArrayList<>()).add(wish);
        }
      }
    }
    wanted.forEach(
        (module, wishes) -> {
          List<String> specifiers =
              wishes.stream()
                  .map(
                      wish ->
                          wish.name().equals(wish.local())
                              ? wish.name()
                              : wish.name() + " as " + wish.local())
                  .sorted(String.CASE_INSENSITIVE_ORDER)
                  .toList();
          Node list =
              script.imports().stream()
                  .filter(
                      existing ->
                          existing.module().equals(module)
                              && !existing.isTypeOnly()
                              && !isRemoved(existing))
                  .flatMap(existing -> existing.namedImports().stream())
                  .findFirst()
                  .orElse(null);
          if (list != null) {
            result.addAll(into(list, specifiers));
          } else {
            result.add(
                statement(
                    module,
                    specifiers.size() == 1
                        ? layout.braces(specifiers.get(0))
                        : layout.list(
                            "{}", specifiers, module.length() + "import  from '';".length() - 1)));
          }
        });
    return script.imports().isEmpty() && !result.isEmpty() ? List.of(paragraph(result)) : result;
  }

  /** The first imports of a file stand together, above a blank line. */
  private Intent paragraph(List<Intent> statements) {
    return new Intent.Add(
        script.root(),
        Intent.Side.FIRST,
        statements.stream().map(Intent::inserted).collect(Collectors.joining("\n", "", "\n")));
  }

  private boolean isRemoved(Node node) {
    return intents.stream()
        .anyMatch(
            intent ->
                intent.footprint().end() > intent.footprint().start()
                    && intent.footprint().contains(node));
  }

  private List<Intent> unused() {
    Set<String> written = new HashSet<>();
    List<Span> gone = new ArrayList<>();
    for (Intent intent : intents) {
      if (!(intent instanceof Intent.Replace replace) || replace.code()) {
        written.addAll(Lexical.names(intent.inserted()));
      }
      if (intent.footprint().end() > intent.footprint().start()) {
        gone.add(intent.footprint());
      }
    }
    List<Intent> removals = new ArrayList<>();
    for (ImportDeclaration statement :
        gone.isEmpty() ? List.<ImportDeclaration>of() : script.imports()) {
      List<ImportDeclaration.Binding> bindings = statement.bindings();
      List<ImportDeclaration.Binding> dead =
          bindings.stream()
              .filter(
                  binding ->
                      !written.contains(binding.local().name())
                          && losesEveryUse(binding.local(), gone))
              .toList();
      if (!dead.isEmpty()
          && dead.size() == bindings.size()
          && statement
              .namedImports()
              .filter(list -> list.children().size() == dead.size())
              .isEmpty()) {
        removals.add(new Intent.Remove(statement, false));
      } else {
        dead.forEach(
            binding ->
                removals.add(
                    binding.node().is(Kind.IMPORT_SPECIFIER)
                        ? new Intent.Remove(binding.node(), false)
                        : besideOthers(binding)));
      }
    }
    return removals;
  }

  /** Drops a default or namespace import that shares its statement. */
  private Intent besideOthers(ImportDeclaration.Binding binding) {
    List<Node> parts = binding.declaration().get(Role.IMPORT_CLAUSE).children();
    Span span =
        binding.node() == parts.get(0)
            ? script.file().span(parts.get(0).start(), parts.get(1).start())
            : script.file().span(parts.get(0).end(), parts.get(1).end());
    return new Intent.Replace(span, "", true);
  }

  private static boolean losesEveryUse(Identifier local, List<Span> gone) {
    Predicate<Node> isGone =
        use ->
            gone.stream().anyMatch(span -> span.start() <= use.start() && use.end() <= span.end());
    if (isGone.test(local) || local.script().mentions(local.name()).stream().noneMatch(isGone)) {
      return false;
    }
    List<Identifier> uses = LexicalScopes.referencesTo(local);
    return !uses.isEmpty() && uses.stream().allMatch(isGone);
  }

  /** Keeps a list in whichever order it is in, and otherwise appends. */
  private static List<Intent> into(Node list, List<String> specifiers) {
    List<Node> present = list.children();
    Comparator<String> order =
        Stream.of(String.CASE_INSENSITIVE_ORDER, Comparator.<String>naturalOrder())
            .filter(
                candidate ->
                    IntStream.range(1, present.size())
                        .allMatch(
                            i ->
                                candidate.compare(present.get(i - 1).text(), present.get(i).text())
                                    <= 0))
            .findFirst()
            .orElse(Comparator.comparing(specifier -> 0));
    return specifiers.stream()
        .sorted(order)
        .<Intent>map(
            specifier ->
                present.stream()
                    .filter(other -> order.compare(specifier, other.text()) < 0)
                    .findFirst()
                    .map(next -> new Intent.Add(next, Intent.Side.BEFORE, specifier))
                    .orElseGet(() -> new Intent.Add(list, Intent.Side.LAST, specifier)))
        .toList();
  }

  /** Places a statement beside the imports that are most like it. */
  private Intent statement(String module, String clause) {
    String text = "import " + clause + " from " + layout.string(module) + layout.semicolon();
    List<ImportDeclaration> all = script.imports();
    if (all.isEmpty()) {
      return new Intent.Add(script.root(), Intent.Side.FIRST, text);
    }
    int best = all.stream().mapToInt(other -> likeness(module, other.module())).max().orElseThrow();
    List<ImportDeclaration> alike =
        all.stream().filter(other -> likeness(module, other.module()) == best).toList();
    return alike.stream()
        .filter(other -> compareModules(other.module(), module) <= 0)
        .reduce((first, last) -> last)
        .map(previous -> new Intent.Add(previous, Intent.Side.AFTER, text))
        .orElseGet(() -> new Intent.Add(alike.get(0), Intent.Side.BEFORE, text));
  }

  private static int likeness(String module, String other) {
    if (module.split("/")[0].equals(other.split("/")[0])) {
      return 2;
    }
    return module.startsWith(".") == other.startsWith(".") ? 1 : 0;
  }

  private static int compareModules(String a, String b) {
    return a.startsWith(".") != b.startsWith(".") ? (a.startsWith(".") ? 1 : -1) : a.compareTo(b);
  }
}
