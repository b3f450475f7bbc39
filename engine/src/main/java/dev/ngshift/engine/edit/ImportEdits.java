package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Decides which imports a file gains, and which old ones an edit leaves unused. */
final class ImportEdits {
  private static final String TYPE = "type ";

  private final Script script;
  private final Layout layout;
  private final List<Intent> intents;
  private final ImportPlacement placement;

  ImportEdits(Snapshot snapshot, Script script, Layout layout, List<Intent> intents) {
    this.placement = new ImportPlacement(snapshot, script);
    this.script = script;
    this.layout = layout;
    this.intents = intents;
  }

  /** The removals and additions that bring the file's imports in line with its other intents. */
  List<Intent> resolve() {
    List<Intent> result = new ArrayList<>(unused());
    List<Map.Entry<String, String>> statements = new ArrayList<>();
    Map<String, List<String>> wanted = new TreeMap<>();
    for (Intent intent : intents) {
      if (intent instanceof Intent.Import wish && wish.name().equals("default")) {
        statements.add(statement(wish.module(), (wish.typeOnly() ? TYPE : "") + wish.local()));
      } else if (intent instanceof Intent.Import wish) {
        wanted
            .computeIfAbsent(wish.module(), key -> new ArrayList<>())
            .add(
                (wish.typeOnly() ? TYPE : "")
                    + (wish.name().equals(wish.local()) ? "" : wish.name() + " as ")
                    + wish.local());
      }
    }
    wanted.forEach(
        (module, specifiers) -> {
          specifiers.sort(placement.nameOrder());
          listFor(module)
              .ifPresentOrElse(
                  list -> result.addAll(placement.names(list, specifiers)),
                  () -> statements.add(statement(module, clause(module, specifiers))));
        });
    result.addAll(placement.statements(statements));
    return result;
  }

  /** A statement of types alone says so once, and then loads no module. */
  private String clause(String module, List<String> specifiers) {
    String head = specifiers.stream().allMatch(it -> it.startsWith(TYPE)) ? TYPE : "";
    List<String> names = specifiers.stream().map(it -> it.substring(head.length())).toList();
    return head
        + (names.size() == 1
            ? layout.braces(names.get(0))
            : layout.list(
                "{}",
                names,
                (head + module + "import  from ''" + layout.semicolon()).length() - 1));
  }

  private Optional<Node> listFor(String module) {
    return script.imports().stream()
        .filter(
            existing ->
                existing.module().equals(module) && !existing.isTypeOnly() && !isRemoved(existing))
        .flatMap(existing -> existing.namedImports().stream())
        .findFirst();
  }

  private Map.Entry<String, String> statement(String module, String clause) {
    return Map.entry(
        module, "import " + clause + " from " + layout.string(module) + layout.semicolon());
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
}
