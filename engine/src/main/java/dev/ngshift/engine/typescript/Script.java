package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.workspace.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One version of a TypeScript file, parsed. A file with a syntax error has an empty tree. */
@Released
public final class Script implements Located {
  private static final Kind[] KINDS = Kind.values();
  private static final Role[] ROLES = Role.values();

  private final SourceFile file;
  private final int errorAt;
  private final String error;

  /** In source order; each node is followed by what is in it. */
  final Node[] nodes;

  private final Map<String, List<Node>> mentions = new HashMap<>();
  private final List<ClassDeclaration> classes = new ArrayList<>();
  private final List<StringLiteral> moduleSpecifiers = new ArrayList<>();

  Script(SourceFile file, FlatTree tree) {
    this.file = file;
    this.errorAt = tree.errorAt;
    this.error = tree.error;
    this.nodes = build(tree.nodes);
    for (Node node : nodes) {
      index(node);
    }
    mentions.replaceAll((name, found) -> List.copyOf(found));
  }

  private Node[] build(int[] flat) {
    String text = file.text();
    Node[] all = new Node[flat.length / FlatTree.STRIDE];
    Node open = null;
    int openDepth = -1;
    for (int i = 0; i < all.length; i++) {
      int tag = flat[i * FlatTree.STRIDE];
      int fullStart = flat[i * FlatTree.STRIDE + 1];
      int end = i == 0 ? text.length() : flat[i * FlatTree.STRIDE + 2];
      for (int depth = FlatTree.depth(tag); open != null && openDepth >= depth; openDepth--) {
        open.after = i;
        open = open.parent;
      }
      int start =
          i == 0
              ? 0
              : i > 1 && all[i - 1].fullStart == fullStart && all[i - 1].end > fullStart
                  ? all[i - 1].start
                  : Lexical.skipTrivia(text, fullStart);
      Node node =
          NodeViews.create(
              KINDS[FlatTree.kind(tag)],
              new Node.Place(
                  this, open, ROLES[FlatTree.role(tag)], i, fullStart, Math.min(start, end), end));
      all[i] = node;
      open = node;
      openDepth++;
    }
    for (; open != null; open = open.parent) {
      open.after = all.length;
    }
    return all;
  }

  private void index(Node node) {
    if (node instanceof Identifier identifier) {
      mentions.computeIfAbsent(identifier.name(), name -> new ArrayList<>(2)).add(node);
    } else if (node instanceof StringLiteral literal) {
      if (literal.isModuleSpecifier()) {
        moduleSpecifiers.add(literal);
      } else if (node.end - node.start <= 64 && Lexical.isIdentifier(literal.value())) {
        mentions.computeIfAbsent(literal.value(), name -> new ArrayList<>(2)).add(node);
      }
    } else if (node instanceof ClassDeclaration declaration) {
      classes.add(declaration);
    }
  }

  @Override
  public Span span() {
    return root().span();
  }

  @Override
  public SourceFile file() {
    return file;
  }

  public String path() {
    return file.path();
  }

  public Node root() {
    return nodes[0];
  }

  public List<Node> statements() {
    return root().children(Role.STATEMENTS);
  }

  /** Every class in the file, nested ones and class expressions too. */
  public List<ClassDeclaration> classes() {
    return Collections.unmodifiableList(classes);
  }

  public List<ImportDeclaration> imports() {
    return file.memo().get(ImportDeclaration.class, () -> root().children(ImportDeclaration.class));
  }

  /**
   * The strings that name another module: in imports, exports, {@code import()} and import types.
   */
  public List<StringLiteral> moduleSpecifiers() {
    return Collections.unmodifiableList(moduleSpecifiers);
  }

  /** Every identifier with this name, and every string that holds just this name. */
  public List<Node> mentions(String name) {
    return mentions.getOrDefault(name, List.of());
  }

  /** Every identifier with this name, whatever it stands for. */
  public List<Identifier> identifiers(String name) {
    List<Node> all = mentions(name);
    List<Identifier> found = new ArrayList<>(all.size());
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Identifier identifier) {
        found.add(identifier);
      }
    }
    return found;
  }

  /** The names for which {@link #mentions} has something. */
  public Set<String> names() {
    return Collections.unmodifiableSet(mentions.keySet());
  }

  /** The innermost node around an offset. */
  public Node nodeAt(int offset) {
    Node at = root();
    for (int i = 1; i < at.after; ) {
      Node node = nodes[i];
      boolean inside = node.start <= offset && offset < node.end;
      at = inside ? node : at;
      i = inside ? i + 1 : node.after;
    }
    return at;
  }

  /** The first syntax error, with its place. */
  public Optional<Problem> syntaxError() {
    if (errorAt < 0) {
      return Optional.empty();
    }
    Position at = file.position(Math.min(errorAt, file.text().length()));
    return Optional.of(
        new Problem(
            path(),
            "syntax error at line "
                + at.line()
                + ", column "
                + at.column()
                + ": "
                + error
                + TextFile.encodingAdvice(file.text(), file.encoding(), at.line())));
  }

  @Override
  public String toString() {
    return path();
  }
}
