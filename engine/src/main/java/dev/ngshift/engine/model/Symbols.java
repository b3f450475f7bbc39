package dev.ngshift.engine.model;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.NodeMap;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Resolves names, through scopes, imports, barrels and namespaces, to what they stand for. */
@Released
public final class Symbols {
  private static final Symbol NOTHING = new Symbol.Global("");

  private final Snapshot snapshot;

  /** The answers that rest on nothing but their own file, and so serve every snapshot. */
  private final NodeMap<Symbol> lasting = NodeMap.keptWithFiles(Symbols.class);

  private final Map<Node, Symbol> passing = new HashMap<>();

  /** How often an answer has rested on another file of the workspace, or on the lack of one. */
  private int crossings;

  private final StarExports stars;
  private final Map<Symbol, Optional<Declaration>> ofLibraries;

  private Symbols(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.stars = new StarExports(snapshot);
    this.ofLibraries = snapshot.workspace().memo().get(Symbols.class, HashMap::new);
  }

  public static Symbols of(Snapshot snapshot) {
    return snapshot.shared(Symbols.class, Symbols::new);
  }

  /**
   * What a node names. It may be an identifier, also one that declares, imports or exports; a
   * member of a namespace; a type reference; or a decorator. Anything else gives a global without a
   * name.
   */
  public Symbol resolve(Node node) {
    Symbol known = lasting.get(node);
    if (known != null) {
      return known;
    }
    known = passing.putIfAbsent(node, NOTHING); // Ends a cycle of re-exports.
    if (known != null) {
      crossings++;
      return known;
    }
    int before = crossings;
    known = find(node.unwrapped());
    if (crossings == before) {
      lasting.put(node, known);
      passing.remove(node);
    } else {
      passing.put(node, known);
    }
    return known;
  }

  /** Whether a node names an export of a package. */
  public boolean is(Node node, String module, String name) {
    return resolve(node).is(module, name);
  }

  /** The node as a call, or {@code new}, of an export of a package. */
  public Optional<Call> callTo(Node node, String module, String name) {
    return node.unwrapped().as(Call.class).filter(call -> is(call.callee(), module, name));
  }

  /** A declaration's decorators that are a certain one of {@code @angular/core}. */
  public List<Decorator> decorators(Declaration declaration, String name) {
    return declaration.decorators().stream()
        .filter(decorator -> resolve(decorator).isCore(name))
        .toList();
  }

  /** The class that a node names, in the workspace or, read on demand, in a library. */
  public Optional<ClassDeclaration> classOf(Node node) {
    return declaration(resolve(node))
        .flatMap(declaration -> declaration.as(ClassDeclaration.class));
  }

  /** The declaration of a symbol, in the workspace or, read on demand, in a library. */
  public Optional<Declaration> declaration(Symbol symbol) {
    return symbol instanceof Symbol.Imported
        ? ofLibraries.computeIfAbsent(symbol, this::inLibrary)
        : symbol.declaredAs(Declaration.class);
  }

  private Optional<Declaration> inLibrary(Symbol symbol) {
    Set<Symbol> seen = new HashSet<>();
    Symbol at = symbol;
    while (at instanceof Symbol.Imported imported && seen.add(at)) {
      at =
          Libraries.of(snapshot)
              .entry(imported.module())
              .flatMap(entry -> exported(entry, imported.name()))
              .orElse(NOTHING);
    }
    return at.declaredAs(Declaration.class);
  }

  /** What a file exports under a name. */
  public Optional<Symbol> exported(Script script, String name) {
    Node own = ExportTable.of(script).named().get(name);
    Script exporter = own != null ? script : stars.exporters(script).get(name);
    if (exporter != null) {
      Node node = Objects.requireNonNull(ExportTable.of(exporter).named().get(name));
      return Optional.of(
          node instanceof Declaration declaration
              ? new Symbol.Declared(declaration)
              : resolve(node));
    }
    return stars.passedOnFromPackage(script, name);
  }

  /** The names that a file exports, but for those that {@code export *} takes from packages. */
  public Set<String> exportedNames(Script script) {
    return Collections.unmodifiableSet(stars.exporters(script).keySet());
  }

  private Symbol find(Node node) {
    if (node instanceof Identifier identifier) {
      return identifier.isReference()
          ? LexicalScopes.declarationOf(identifier)
              .map(this::referredTo)
              .orElseGet(() -> new Symbol.Global(identifier.name()))
          : named(identifier);
    } else if (node instanceof TypeReference reference) {
      return resolve(reference.target());
    } else if (node instanceof Decorator decorator) {
      return resolve(decorator.callee());
    } else if (node instanceof MemberAccess access) {
      return memberOf(resolve(access.receiver()), access.name());
    }
    return switch (node.kind()) {
      case QUALIFIED_NAME -> memberOf(resolve(node.get(Role.LEFT)), node.get(Role.RIGHT).text());
      case TYPE_QUERY -> resolve(node.get(Role.EXPR_NAME));
      case EXPORT_SPECIFIER -> throughSpecifier(node, node.parent().parent());
      case NAMESPACE_EXPORT -> from(node.parent(), "*");
      case EXTERNAL_MODULE_REFERENCE -> moduleNamedBy(node.get(Role.EXPRESSION));
      case AWAIT_EXPRESSION -> loadedBy(node.get(Role.EXPRESSION));
      case IMPORT_TYPE -> importType(node);
      default -> NOTHING;
    };
  }

  /** An import is followed once for all its references. */
  private Symbol referredTo(Identifier declared) {
    return declared.parent().is(Kind.IMPORT_SPECIFIER) ? resolve(declared) : declaredBy(declared);
  }

  private Symbol importType(Node type) {
    Symbol module =
        type.get(Role.ARGUMENT).child(Role.LITERAL).map(this::moduleNamedBy).orElse(NOTHING);
    return type.child(Role.QUALIFIER).map(name -> memberOf(module, name.text())).orElse(module);
  }

  /** What an identifier stands for that is not itself looked up. */
  private Symbol named(Identifier name) {
    Node around = name.parent();
    if (around instanceof MemberAccess
        || around.is(Kind.QUALIFIED_NAME)
        || around.is(Kind.EXPORT_SPECIFIER)
        || around.is(Kind.IMPORT_TYPE)) {
      return resolve(around);
    }
    return name.role() == Role.NAME
            || around.is(Kind.IMPORT_SPECIFIER)
            || around.is(Kind.BINDING_ELEMENT)
        ? declaredBy(name)
        : NOTHING;
  }

  private Symbol declaredBy(Identifier name) {
    Node owner = name.parent();
    return switch (owner.kind()) {
      case IMPORT_SPECIFIER -> throughSpecifier(owner, owner.parent().parent().parent());
      case IMPORT_CLAUSE -> from(owner.parent(), "default");
      case IMPORT_EQUALS_DECLARATION -> resolve(owner.children().get(owner.children().size() - 1));
      case NAMESPACE_IMPORT -> from(owner.parent().parent(), "*");
      default -> {
        Symbol loaded = loadedInto(owner);
        yield loaded != NOTHING
            ? loaded
            : owner instanceof Declaration declaration ? new Symbol.Declared(declaration) : NOTHING;
      }
    };
  }

  /** The module or export that a variable or parameter receives from {@code import()}. */
  private Symbol loadedInto(Node declaration) {
    if (declaration.is(Kind.BINDING_ELEMENT)
        && declaration.parent().is(Kind.OBJECT_BINDING_PATTERN)) {
      Symbol whole = loadedInto(declaration.parent().parent());
      return whole == NOTHING
          ? NOTHING
          : memberOf(
              whole,
              declaration
                  .child(Role.PROPERTY_NAME)
                  .orElseGet(() -> declaration.get(Role.NAME))
                  .text());
    }
    if (declaration.is(Kind.PARAMETER)) {
      return declaration
          .parent()
          .passedTo()
          .filter(
              call ->
                  call.methodName().equals("then")
                      && call.arguments().get(0).unwrapped() == declaration.parent())
          .flatMap(Call::receiver)
          .map(this::loadedBy)
          .orElse(NOTHING);
    }
    return declaration.is(Kind.VARIABLE_DECLARATION)
        ? declaration
            .child(Role.INITIALIZER)
            .filter(value -> value.unwrapped().is(Kind.AWAIT_EXPRESSION))
            .map(this::resolve)
            .orElse(NOTHING)
        : NOTHING;
  }

  private Symbol loadedBy(Node promise) {
    return promise.unwrapped() instanceof Call call && call.callee().is(Kind.IMPORT_KEYWORD)
        ? call.argument(0).map(this::moduleNamedBy).orElse(NOTHING)
        : NOTHING;
  }

  private Symbol moduleNamedBy(Node specifier) {
    if (!(specifier instanceof StringLiteral literal)) {
      return NOTHING;
    }
    Script from = specifier.script();
    String module = literal.value();
    ImportTarget target = Libraries.holds(from) ? null : snapshot.targetOf(from.path(), module);
    if (target != null && target.sort() == ImportTarget.Sort.OUTSIDE) {
      return new Symbol.Imported(module, "*");
    }
    crossings++;
    Optional<Script> file =
        target == null ? stars.target(from, module) : target.source().flatMap(snapshot::script);
    return file.<Symbol>map(Symbol.Namespace::new)
        .orElseGet(
            () ->
                UnresolvedImports.of(snapshot).include(from, module)
                    ? new Symbol.Unresolved(module, "*")
                    : new Symbol.Imported(module, "*"));
  }

  private Symbol throughSpecifier(Node specifier, Node statement) {
    Node original = specifier.children().get(0);
    return statement.child(Role.MODULE_SPECIFIER).isPresent()
        ? from(statement, original.text())
        : resolve(original);
  }

  private Symbol from(Node statement, String name) {
    Symbol module = moduleNamedBy(statement.get(Role.MODULE_SPECIFIER));
    if (name.equals("*")) {
      return module;
    }
    Symbol found = memberOf(module, name);
    String written = ExportTable.moduleOf(statement).orElse("");
    return found != NOTHING
        ? found
        : Libraries.holds(statement.script())
            ? new Symbol.Imported(written, name)
            : new Symbol.Unresolved(written, name);
  }

  private Symbol memberOf(Symbol container, String name) {
    if (container instanceof Symbol.Namespace namespace) {
      return exported(namespace.script(), name).orElse(NOTHING);
    }
    if (container instanceof Symbol.Imported imported && imported.name().equals("*")) {
      return new Symbol.Imported(imported.module(), name);
    }
    if (container instanceof Symbol.Unresolved lost && lost.name().equals("*")) {
      return new Symbol.Unresolved(lost.module(), name);
    }
    Node body =
        container
            .declaredAs(Declaration.class)
            .filter(it -> it.is(Kind.MODULE_DECLARATION))
            .flatMap(it -> it.child(Role.BODY))
            .orElse(null);
    return body == null
        ? NOTHING
        : body.script().identifiers(name).stream()
            .filter(
                it ->
                    it.role() == Role.NAME
                        && it.ancestor(at -> at.role() == Role.STATEMENTS)
                            .filter(statement -> statement.parent() == body)
                            .isPresent())
            .filter(
                it ->
                    it.parent().is(Kind.EXPORT_SPECIFIER)
                        || it.parent().is(Kind.VARIABLE_DECLARATION)
                        || it.parent().role() == Role.STATEMENTS)
            .findFirst()
            .map(this::resolve)
            .orElse(NOTHING);
  }

  /** Whether a symbol is known to be an interface or a type alias, and no value as well. */
  public boolean isOnlyType(Symbol symbol) {
    return declaration(symbol)
        .filter(Symbols::isType)
        .filter(
            type ->
                type.script().identifiers(type.name()).stream()
                    .filter(name -> name.role() == Role.NAME)
                    .map(Identifier::parent)
                    .filter(it -> it.is(Kind.VARIABLE_DECLARATION) || it.parent() == type.parent())
                    .allMatch(Symbols::isType))
        .isPresent();
  }

  private static boolean isType(Node declaration) {
    return declaration.is(Kind.INTERFACE_DECLARATION)
        || declaration.is(Kind.TYPE_ALIAS_DECLARATION);
  }
}
