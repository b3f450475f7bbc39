package dev.ngshift.recipes.standalone.edits;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Writes an expression in another file, importing there what it names. */
public final class Transplant {
  private final Snapshot snapshot;
  private final Function<Script, String> paths;
  private final Map<Declaration, String> newNames = new HashMap<>();

  public Transplant(Snapshot snapshot) {
    this(snapshot, Script::path);
  }

  /** The function gives the path that a file will have. */
  public Transplant(Snapshot snapshot, Function<Script, String> paths) {
    this.snapshot = snapshot;
    this.paths = paths;
  }

  /** Gives a private declaration another name, also in the code of its file that stays. */
  public void rename(Edits edits, Declaration declaration, String name, Predicate<Node> stays) {
    Identifier declared = (Identifier) declaration.get(Role.NAME);
    newNames.put(declaration, name);
    edits.replace(declared, name);
    LexicalScopes.referencesTo(declared).stream()
        .filter(stays)
        .forEach(use -> edits.replace(use, name));
  }

  /** The identifiers that declare or import what an expression takes from outside itself. */
  static List<Identifier> origins(Node expression) {
    return expression.descendants(Identifier.class).stream()
        .filter(Identifier::isReference)
        .flatMap(use -> LexicalScopes.declarationOf(use).stream())
        .filter(origin -> !expression.contains(origin))
        .toList();
  }

  /** The declarations of its own file that an expression names. */
  public static List<Declaration> locals(Node expression) {
    return origins(expression).stream()
        .filter(origin -> bindingOf(origin).isEmpty())
        .flatMap(origin -> origin.parent().as(Declaration.class).stream())
        .toList();
  }

  /** Whether all that an expression names could be imported by another file. */
  public static boolean isPortable(Node expression) {
    return origins(expression).stream()
        .allMatch(
            origin ->
                bindingOf(origin)
                    .map(
                        binding ->
                            !binding.isTypeOnly()
                                && !binding.imported().equals("*")
                                && !binding.imported().equals("default"))
                    .orElseGet(
                        () -> origin.parent() instanceof Declaration local && isExportable(local)));
  }

  private static boolean isExportable(Declaration local) {
    return !local.has(Kind.DEFAULT_KEYWORD) && statementOf(local).parent().is(Kind.SOURCE_FILE);
  }

  public static Node statementOf(Declaration declaration) {
    return declaration.is(Kind.VARIABLE_DECLARATION) ? declaration.parent().parent() : declaration;
  }

  private static Optional<ImportDeclaration.Binding> bindingOf(Identifier origin) {
    return origin.ancestor(ImportDeclaration.class).stream()
        .flatMap(statement -> statement.bindings().stream())
        .filter(binding -> binding.local() == origin)
        .findFirst();
  }

  /**
   * The text of an expression for use at a place, from column 0. What it names in its own file is
   * exported if need be.
   */
  public String write(Edits edits, Node expression, Node place) {
    Rewrite text = new Rewrite(expression);
    for (Node node :
        expression.script() == place.script() ? List.<Node>of() : expression.descendants()) {
      if (node instanceof Identifier use && use.isReference()) {
        LexicalScopes.declarationOf(use)
            .filter(origin -> !expression.contains(origin))
            .map(origin -> nameAt(edits, origin, place))
            .filter(name -> !name.equals(use.name()))
            .ifPresent(
                name ->
                    text.replace(
                        use,
                        use.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
                            ? use.name() + ": " + name
                            : name));
      } else if (node instanceof StringLiteral module
          && node.script().moduleSpecifiers().contains(module)) {
        text.replace(
            module, edits.layout(place).string(moduleAt(module.script(), module.value(), place)));
      }
    }
    return text.dedented();
  }

  private String nameAt(Edits edits, Identifier origin, Node place) {
    Declaration declared =
        Symbols.of(snapshot).resolve(origin).declaredAs(Declaration.class).orElse(null);
    ImportDeclaration.Binding binding = bindingOf(origin).orElse(null);
    if (declared != null && (binding == null || declared.script() == place.script())) {
      return use(edits, declared, place);
    }
    ImportDeclaration.Binding imported = Objects.requireNonNull(binding);
    return declared != null && imported.imported().equals("default")
        ? edits.use(place, declared)
        : edits.use(
            place,
            moduleAt(origin.script(), imported.declaration().module(), place),
            imported.imported());
  }

  private String moduleAt(Script from, String module, Node place) {
    boolean holds =
        !module.startsWith(".")
            || FilePaths.folder(from.path()).equals(FilePaths.folder(place.script().path()));
    return holds
        ? module
        : snapshot
            .imported(from.path(), module)
            .map(target -> ImportPaths.of(snapshot).toFile(place.script().path(), target.path()))
            .orElseGet(
                () ->
                    FilePaths.relative(
                        FilePaths.folder(place.script().path()),
                        FilePaths.join(FilePaths.folder(from.path()), module)));
  }

  /** The name by which code at a place uses a declaration at the top of a file. */
  public String use(Edits edits, Declaration declaration, Node place) {
    if (declaration.script() == place.script()) {
      return declaration.name();
    }
    export(edits, declaration);
    return use(
        edits, declaration.script(), newNames.getOrDefault(declaration, declaration.name()), place);
  }

  /** The name by which code at a place uses what a file will export. */
  public String use(Edits edits, Script script, String name, Node place) {
    return script == place.script()
        ? name
        : edits.use(
            place,
            ImportPaths.of(snapshot).toFile(place.script().path(), paths.apply(script)),
            name);
  }

  public void export(Edits edits, Declaration declaration) {
    if (Symbols.of(snapshot).exported(declaration.script(), declaration.name()).isEmpty()) {
      Node statement = statementOf(declaration);
      int lastDecorator =
          declaration.decorators().stream().mapToInt(Node::end).max().orElse(statement.start());
      int at = Lexical.skipTrivia(statement.file().text(), lastDecorator);
      edits.prefix(statement.file().span(at, at), "export ");
    }
  }
}
