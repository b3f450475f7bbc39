package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Chooses the names of one conversion's signals and bridges. */
final class Names {
  private static final List<String> SUFFIXES = List.of("BehaviorSubject", "Subject", "Observable");

  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final Map<Holder, String> signals = new HashMap<>();
  private final Map<List<Object>, Declaration> given = new LinkedHashMap<>();

  /** Names the holders' signals. The members that outsiders see choose first. */
  Names(Snapshot snapshot, List<Holder> holders) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
    holders.stream()
        .sorted(Comparator.comparing(it -> it.isSubject() && it.member().isPrivate()))
        .forEach(holder -> signals.put(holder, choose(holder)));
  }

  String signal(Holder holder) {
    return Objects.requireNonNull(signals.get(holder));
  }

  /**
   * A name for a new bridge. A subject's own name stays with its stream if it looks like a
   * stream's.
   */
  String bridge(Holder subject) {
    String old = subject.member().name();
    String signal = signal(subject);
    return give(
        subject,
        old.endsWith("$") && !old.equals(signal)
            ? old
            : Identifiers.firstFree(
                List.of(signal + "$", "_" + base(old).replace("#", "") + "$"),
                name -> isTaken(subject, name)));
  }

  /** Keeps other fixes from giving the same names. */
  void claim(Edits edits) {
    given.forEach(edits::claim);
  }

  /** A name for a signal that stands beside a stream, for some displays. */
  String beside(Holder stream, List<Use> displays) {
    Holder named = stream.definition.isMethod() ? stream.subject().orElseThrow() : stream;
    String base = base(named.member().name()).replaceFirst("^[#_]+(?=\\p{L})", "");
    return give(
        stream,
        Identifiers.firstFree(
            List.of(base, base + "State", base + "Value"),
            name ->
                hierarchy.isMemberNameTaken(stream.definition.owner(), name)
                    || isHidden(displays, name)));
  }

  private String choose(Holder holder) {
    String old = holder.member().name();
    String base = base(old);
    List<String> candidates =
        holder.member().isPrivate() && Character.isLetter(base.charAt(0))
            ? List.of(base, "_" + base, base + "State", base + "Value")
            : List.of(base, base + "State", base + "Value");
    return give(
        holder,
        Identifiers.firstFree(
            candidates,
            name ->
                given.containsKey(key(holder, name))
                    || (!name.equals(old)
                        && (isTaken(holder, name) || isHidden(holder.uses, name)))));
  }

  private static String base(String name) {
    String bare = name.replaceFirst("(?<=[^$#])\\$+$", "");
    for (String suffix : SUFFIXES) {
      if (bare.replaceFirst("^[#_]+", "").equalsIgnoreCase(suffix)) {
        return bare.substring(0, bare.length() - suffix.length()) + "state";
      }
      if (bare.endsWith(suffix)) {
        return bare.substring(0, bare.length() - suffix.length());
      }
    }
    return bare;
  }

  private boolean isTaken(Holder holder, String name) {
    boolean yielded =
        holder.isTwin()
            && holder
                .subject()
                .filter(it -> it.member().isPrivate() && it.member().name().equals(name))
                .isPresent();
    return given.containsKey(key(holder, name))
        || (!yielded && hierarchy.isMemberNameTaken(holder.definition.owner(), name));
  }

  /**
   * Before Angular 19, not even {@code this} gets past a template variable. And a loop does not
   * read well if its list has the name of its item.
   */
  private boolean isHidden(List<Use> uses, String name) {
    return uses.stream()
        .anyMatch(
            use ->
                use.use() instanceof MemberUse.InTemplate bound
                    && (bound.expression() instanceof Expr.Name
                        || bound.expression().children().get(0) instanceof Expr.This)
                    && ((bound.binding().view().lookUp(name).isPresent()
                            && !snapshot.version().atLeast(19, 0))
                        || namesItem(bound, name)));
  }

  private boolean namesItem(MemberUse.InTemplate list, String name) {
    return Templates.of(snapshot).get(list.owner()).stream()
        .flatMap(template -> template.views().variables().stream())
        .anyMatch(
            it ->
                it.name().equals(name)
                    && it.key().equals("$implicit")
                    && list.binding().owner().filter(it.owner()::equals).isPresent());
  }

  private String give(Holder holder, String name) {
    given.put(key(holder, name), holder.member());
    return name;
  }

  private List<Object> key(Holder holder, String name) {
    List<ClassDeclaration> lineage = hierarchy.lineage(holder.definition.owner());
    return List.of(lineage.get(lineage.size() - 1), name);
  }
}
