package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.analysis.uses.MemberMatch.Verdict;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Twins;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds every use of a class member: in TypeScript, templates and host metadata, by type and never
 * by spelling alone.
 */
public final class MemberUses {
  private final Snapshot snapshot;
  private final Types types;
  private final Hierarchy hierarchy;
  private final BoundNames boundNames;
  private final Map<Declaration, List<MemberUse>> known = new HashMap<>();

  private final Map<String, Receivers> receivers = new HashMap<>();

  private MemberUses(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
    this.hierarchy = Hierarchy.of(snapshot);
    this.boundNames = new BoundNames(snapshot);
  }

  public static MemberUses of(Snapshot snapshot) {
    return snapshot.shared(MemberUses.class, MemberUses::new);
  }

  /**
   * The uses of a member or parameter property, and of those that override it or that it overrides.
   * An access on a value of unknown type is among them, as not certain, if an instance can get
   * there. Keys that are computed at run time are not seen; {@link Escapes} says where those are
   * possible.
   */
  public List<MemberUse> of(Declaration member) {
    return known.computeIfAbsent(member, this::withTwins);
  }

  /** Code elsewhere that uses a member of a class with a twin may mean that of either. */
  private List<MemberUse> withTwins(Declaration member) {
    List<MemberUse> own = new Search(member).all();
    List<Declaration> twins =
        Twins.of(snapshot).of(member.owner().orElseThrow()).stream()
            .flatMap(twin -> hierarchy.member(twin, member.name()).stream())
            .filter(twin -> twin != member)
            .toList();
    if (twins.isEmpty()) {
      return own;
    }
    List<MemberUse> all = new ArrayList<>();
    own.forEach(use -> all.add(isElsewhere(use, member) ? use.uncertain() : use));
    for (Declaration twin : twins) {
      new Search(twin)
          .all().stream()
              .filter(use -> isElsewhere(use, twin))
              .forEach(use -> all.add(use.uncertain()));
    }
    return all.stream().distinct().toList();
  }

  private static boolean isElsewhere(MemberUse use, Declaration member) {
    Located user = use instanceof MemberUse.InTemplate bound ? bound.owner() : use;
    return user.file() != member.file() && !user.isInTest();
  }

  /**
   * The declarations of a member's name in its class, its bases and their descendants: accessor
   * pairs, overloads and overrides.
   */
  public List<Declaration> family(Declaration member) {
    List<ClassDeclaration> lineage = hierarchy.lineage(member.owner().orElseThrow());
    ClassDeclaration top =
        lineage.stream()
            .filter(type -> type.member(member.name()).isPresent())
            .reduce((near, far) -> far)
            .orElse(lineage.get(0));
    return hierarchy.withDescendants(top).stream()
        .flatMap(type -> type.properties().stream())
        .filter(
            other -> other.name().equals(member.name()) && other.isStatic() == member.isStatic())
        .toList();
  }

  /** The search for one member. */
  private final class Search {
    private final Declaration member;
    private final String name;
    private final List<Declaration> family;
    private final List<ClassDeclaration> holders;
    private final List<MemberUse> uses = new ArrayList<>();
    private final Set<Expr> inTemplates = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private final MemberMatch match;

    Search(Declaration member) {
      this.member = member;
      this.name = member.name();
      this.family = family(member);
      this.holders = hierarchy.withDescendants(family.get(0).owner().orElseThrow());
      this.match = new MemberMatch(snapshot, family, holders);
    }

    List<MemberUse> all() {
      Set<Script> scripts = new TreeSet<>(Comparator.comparing(Script::path));
      Set<AngularClass> owners = new LinkedHashSet<>();
      holders.forEach(holder -> AngularClasses.of(snapshot).get(holder).ifPresent(owners::add));
      if (member.isPrivate()) {
        scripts.addAll(match.aware());
      } else {
        addCandidates(scripts, owners);
        for (Script script : match.blindUsers()) {
          scripts.add(script);
          script
              .classes()
              .forEach(it -> AngularClasses.of(snapshot).get(it).ifPresent(owners::add));
        }
      }
      scripts.forEach(script -> script.mentions(name).forEach(this::inCode));
      owners.forEach(
          owner -> boundNames.in(owner, name).forEach(occurrence -> inTemplate(owner, occurrence)));
      UnreadFiles.of(snapshot).word(name).ifPresent(span -> uses.add(new MemberUse.Unread(span)));
      for (Templates.Unread unread : Templates.of(snapshot).unread()) {
        boolean own = holders.contains(unread.component().declaration());
        Optional<Span> mention =
            own
                ? UnreadFiles.find(unread.span(), name)
                : member.isPrivate() ? Optional.empty() : accessIn(unread.span());
        boolean hidden =
            own
                && (unread.problem().isEmpty() || unread.span().file() == unread.component().file())
                && unread.span().source() instanceof SourceFile;
        mention
            .or(() -> Optional.of(unread.span()).filter(span -> hidden))
            .ifPresent(span -> uses.add(new MemberUse.Unread(span)));
      }
      return List.copyOf(uses);
    }

    /**
     * In another class's template, only what follows a dot or stands in a key can be the member.
     */
    private Optional<Span> accessIn(Span text) {
      return UnreadFiles.find(text, name)
          .flatMap(
              word -> {
                String before =
                    text.source().text().substring(text.start(), word.start()).stripTrailing();
                return Stream.of(".", "['", "[\"", "[\\'", "[\\\"").anyMatch(before::endsWith)
                    ? Optional.of(word)
                    : accessIn(text.source().span(word.end(), text.end()));
              });
    }

    /** Adds the files and templates in which the name may be taken from an instance. */
    private void addCandidates(Set<Script> scripts, Set<AngularClass> owners) {
      ClassDeclaration top = holders.get(0);
      Escapes escapes = Escapes.of(snapshot);
      hierarchy.relatives(top).forEach(relative -> scripts.add(relative.script()));
      if (!member.isStatic() && escapes.isConfined(top)) {
        scripts.addAll(escapes.obtainers(top));
        scripts.stream()
            .flatMap(script -> script.classes().stream())
            .forEach(type -> AngularClasses.of(snapshot).get(type).ifPresent(owners::add));
        return;
      }
      List<Object> keys = new ArrayList<>(family);
      for (ClassDeclaration at : hierarchy.relatives(top)) {
        keys.add(new Symbol.Declared(at));
        at.implemented().forEach(contract -> keys.add(Symbols.of(snapshot).resolve(contract)));
      }
      keys.addAll(escapes.obtainers(top));
      Receivers index =
          receivers.computeIfAbsent(name, key -> new Receivers(snapshot, boundNames, name));
      if (index.hasUnknown() && !escapes.of(top).isEmpty()) {
        keys.add(Type.Opaque.UNKNOWN);
      }
      index.scripts(keys).forEach(scripts::add);
      index
          .owners(keys)
          .sorted(
              Comparator.comparing((AngularClass owner) -> owner.file().path())
                  .thenComparingInt(Located::start))
          .forEach(owners::add);
    }

    private void inCode(Node mention) {
      Node around = mention.parent();
      Type receiver = Receivers.of(snapshot, mention).orElse(null);
      if (receiver == null) {
        boolean bare =
            mention instanceof Identifier identifier
                && identifier.isReference()
                && LexicalScopes.declarationOf(identifier)
                    .filter(
                        declared ->
                            declared.parent() instanceof Parameter parameter
                                && family.contains(parameter))
                    .isPresent();
        add(mention, bare ? Verdict.CERTAIN : Verdict.NO);
      } else if (around instanceof MemberAccess access) {
        boolean data =
            receiver == Type.Opaque.UNKNOWN
                && Escapes.of(snapshot).isLibraryData(access.receiver())
                && Escapes.of(snapshot).of(holders.get(0)).isEmpty();
        Verdict verdict = data ? Verdict.NO : match.judge(receiver, access.script());
        add(
            access,
            verdict == Verdict.POSSIBLE && receiver.alternatives().contains(Type.Opaque.UNKNOWN)
                ? match.askChecker(access)
                : verdict);
      } else if (around.is(Kind.BINDING_ELEMENT)) {
        add(around, match.judge(receiver, around.script()));
      } else if (around.is(Kind.QUALIFIED_NAME)) {
        // `typeof this.name` follows the member's type, and cannot be rewritten like a read.
        add(
            around,
            match.judge(receiver, around.script()) == Verdict.NO ? Verdict.NO : Verdict.POSSIBLE);
      } else if (types.membersOf(receiver, name).stream().anyMatch(family::contains)) {
        add(mention, Verdict.POSSIBLE);
      }
    }

    private void add(Node node, Verdict verdict) {
      if (verdict != Verdict.NO) {
        uses.add(new MemberUse.InCode(node, verdict == Verdict.CERTAIN));
      }
    }

    private void inTemplate(AngularClass owner, BoundNames.Occurrence occurrence) {
      Expr expression = occurrence.expression();
      Verdict verdict =
          match.judge(Receivers.of(snapshot, owner, occurrence), owner.declaration().script());
      // Text that several components share can change only if it means this member in each of them.
      List<Template> sharing =
          Templates.of(snapshot)
              .get(owner)
              .filter(
                  template ->
                      template.source().file() == expression.file()
                          && occurrence.binding().owner().isPresent())
              .map(Templates.of(snapshot)::sharing)
              .orElse(List.of());
      if (verdict != Verdict.NO && inTemplates.add(expression)) {
        boolean certain =
            verdict == Verdict.CERTAIN
                && (sharing.size() < 2
                    || sharing.stream()
                        .allMatch(
                            template ->
                                match.judge(
                                        Receivers.of(snapshot, template.component(), occurrence),
                                        owner.declaration().script())
                                    == Verdict.CERTAIN));
        uses.add(new MemberUse.InTemplate(owner, occurrence.binding(), expression, certain));
      }
    }
  }
}
