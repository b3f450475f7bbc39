package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A pattern with its constraints. */
final class CodeSearch {
  /**
   * Code that fits the pattern.
   *
   * @param doubtful the parts whose type a constraint could not tell
   */
  record Hit(Node node, Match match, List<Node> doubtful, Site site) implements Located {
    @Override
    public Span span() {
      return node.span();
    }

    List<Node> pieces(String subject) {
      return subject.equals(Constraint.WHOLE) ? List.of(node) : match.get(subject);
    }

    Optional<Finding> doubt() {
      return doubtful.isEmpty()
          ? Optional.empty()
          : Optional.of(Finding.manual(site, BlockReason.MATCH_TYPE_UNKNOWN).blockedBy(doubtful));
    }
  }

  private static final Pattern WORD = Pattern.compile("[\\w$]+");

  private final YamlValue source;
  private final List<Constraint> constraints;

  /** The alternatives of {@code safeIf}. */
  private final List<List<Constraint>> proofs;

  private final Memo memo = new Memo();

  CodeSearch(YamlValue settings) {
    this.source = settings.get("pattern");
    source.text(code -> !code.isBlank(), "some TypeScript");
    this.constraints = settings.find("where").map(Constraint::allOf).orElse(List.of());
    this.proofs = settings.all("safeIf").stream().map(Constraint::allOf).toList();
  }

  /** The identifiers of a pattern that has no string, comment or contextual keyword. */
  static List<String> names(YamlValue settings) {
    return WORD.matcher(settings.get("pattern").text())
        .results()
        .map(MatchResult::group)
        .filter(
            word ->
                !word.startsWith("$") && Lexical.isIdentifier(word) && !Lexical.isReserved(word))
        .toList();
  }

  /** The pattern on one line. */
  String spelled() {
    return source.text().strip().replaceAll("\\s+", " ");
  }

  Snippet pattern(Snapshot snapshot) {
    return memo.get(
        Snippet.class,
        () -> {
          Snippet pattern = Snippet.parse(snapshot.parser(), source);
          if (pattern.roots().size() != 1) {
            throw source.fault("a pattern is one expression, statement, class member or decorator");
          }
          if (Metavariable.of(Match.bare(pattern.roots().get(0))).isPresent()) {
            throw source.fault("a metavariable alone would match everything");
          }
          proofs.forEach(proof -> proof.forEach(constraint -> constraint.subject(pattern)));
          return pattern;
        });
  }

  /** The names in the pattern that have a constraint. */
  List<String> constrained(Snapshot snapshot) {
    return memo.get(
        Constraint.class,
        () ->
            constraints.stream().map(constraint -> constraint.subject(pattern(snapshot))).toList());
  }

  /** In the order of the source, outer code before the code in it. */
  List<Hit> hits(Snapshot snapshot) {
    Snippet pattern = pattern(snapshot);
    List<String> subjects = constrained(snapshot);
    Node root = Match.bare(pattern.roots().get(0));
    Stream<Node> nodes =
        pattern
            .words()
            .map(Identifier::name)
            .max(Comparator.comparingInt(String::length))
            .map(
                name ->
                    snapshot.scriptsMentioning(name).stream()
                        .flatMap(script -> around(script, name)))
            .orElseGet(
                () ->
                    snapshot.scripts().stream()
                        .flatMap(script -> script.root().descendants().stream()));
    List<Hit> hits = new ArrayList<>();
    for (Node node : nodes.filter(it -> isCandidate(root, it)).toList()) {
      fit(snapshot, node)
          .ifPresent(
              match -> {
                List<Node> doubtful = new ArrayList<>();
                Hit hit = new Hit(node, match, doubtful, site(snapshot, node));
                for (int i = 0; i < constraints.size(); i++) {
                  Optional<List<Node>> doubts =
                      constraints.get(i).doubts(snapshot, hit.pieces(subjects.get(i)));
                  if (doubts.isEmpty()) {
                    return;
                  }
                  doubtful.addAll(doubts.get());
                }
                hits.add(hit);
              });
    }
    return hits;
  }

  /** The code that fails the first alternative of {@code safeIf}, unless one of them holds. */
  Optional<List<Node>> unproven(Snapshot snapshot, Hit hit) {
    return proofs.stream().anyMatch(proof -> failing(snapshot, hit, proof).isEmpty())
        ? Optional.empty()
        : proofs.stream().findFirst().flatMap(proof -> failing(snapshot, hit, proof));
  }

  private Optional<List<Node>> failing(Snapshot snapshot, Hit hit, List<Constraint> proof) {
    for (Constraint constraint : proof) {
      List<Node> pieces = hit.pieces(constraint.subject(pattern(snapshot)));
      if (constraint.doubts(snapshot, pieces).filter(List::isEmpty).isEmpty()) {
        return Optional.of(pieces);
      }
    }
    return Optional.empty();
  }

  private Optional<Match> fit(Snapshot snapshot, Node node) {
    return Match.of(Symbols.of(snapshot), pattern(snapshot).roots(), List.of(node));
  }

  /** The nodes of a file that hold a name, or all if the file gives that name an alias. */
  private static Stream<Node> around(Script script, String name) {
    List<? extends Node> mentions = script.mentions(name);
    if (mentions.stream()
        .anyMatch(it -> it.role() == Role.PROPERTY_NAME || it.parent().is(Kind.QUALIFIED_NAME))) {
      return script.root().descendants().stream();
    }
    Set<Node> around = new LinkedHashSet<>();
    for (Node mention : mentions) {
      Deque<Node> unseen = new ArrayDeque<>();
      for (Node at = mention; at != at.parent() && !around.contains(at); at = at.parent()) {
        unseen.push(at);
      }
      around.addAll(unseen);
    }
    return around.stream();
  }

  private static boolean isCandidate(Node root, Node node) {
    if (root instanceof Identifier) {
      return (node instanceof Identifier || node instanceof MemberAccess)
          && !node.parent().is(Kind.EXPORT_SPECIFIER)
          && !node.isInType();
    }
    return root instanceof StringLiteral
        ? node instanceof StringLiteral
            && node.role() != Role.NAME
            && node.role() != Role.MODULE_SPECIFIER
            && !node.isInType()
        : node.kind() == root.kind();
  }

  /**
   * The links of a chain start at one offset, so each is told by how many matches it holds there.
   */
  private Site site(Snapshot snapshot, Node node) {
    long inner =
        node.descendants().stream()
            .skip(1)
            .takeWhile(part -> part.start() == node.start())
            .filter(part -> part.kind() == node.kind() && fit(snapshot, part).isPresent())
            .count();
    return Site.of(
        node,
        Site.nameOf(node)
            + " "
            + Site.compact(source.text())
            + (inner == 0 ? "" : " #" + (inner + 1)));
  }
}
