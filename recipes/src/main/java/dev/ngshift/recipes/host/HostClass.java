package dev.ngshift.recipes.host;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The host decorators of one class, judged together: they share one object, whose keys must be
 * unique and in order.
 */
final class HostClass {
  private final Snapshot snapshot;
  private final List<HostMember> members;
  private final @Nullable AngularClass directive;
  private final Map<HostMember, Finding> refused = new HashMap<>();
  private final Map<HostMember, Fix> fixes = new LinkedHashMap<>();

  HostClass(Snapshot snapshot, ClassDeclaration type) {
    this.snapshot = snapshot;
    this.members = HostMember.allIn(snapshot, type);
    this.directive =
        AngularClasses.of(snapshot)
            .get(type)
            .filter(
                it ->
                    it.hasHost()
                        && it.decorator().call().isPresent()
                        && (it.ownMetadata().isPresent() || it.decorator().arguments().isEmpty()))
            .orElse(null);
  }

  List<Finding> findings() {
    if (directive == null) {
      return members.stream()
          .map(host -> Finding.manual(host.site(), HostReason.NO_DECORATOR_TO_HOLD_HOST))
          .toList();
    }
    AngularClass owner = directive;
    members.forEach(host -> obstacle(owner, host).ifPresent(finding -> refused.put(host, finding)));
    List<HostMember> movable = members.stream().filter(host -> !refused.containsKey(host)).toList();
    Fix together = Fix.of(edits -> moveIntoNewMetadata(owner, movable, edits));
    for (HostMember host : movable) {
      fixes.put(
          host,
          owner
              .ownMetadata()
              .map(metadata -> Fix.of(edits -> move(host, metadata, edits)))
              .orElse(together));
    }
    return members.stream()
        .map(
            host ->
                refused.containsKey(host)
                    ? refused.get(host)
                    : Finding.safe(
                        host.site(),
                        "Moves " + host.key() + " into the host object.",
                        Objects.requireNonNull(fixes.get(host))))
        .toList();
  }

  private Optional<Finding> obstacle(AngularClass owner, HostMember host) {
    Site site = host.site();
    if (host.member().isStatic()) {
      return Optional.of(
          Finding.manual(site, HostReason.SHADOWED_HOST_ENTRY)
              .because("Angular ignores a host decorator on a static member."));
    }
    Optional<HostMember> computed =
        members.stream()
            .filter(other -> other.isListener() == host.isListener() && other.name().isEmpty())
            .findFirst();
    if (computed.isPresent() || host.arguments().isEmpty()) {
      return Optional.of(
          Finding.manual(site, HostReason.COMPUTED_HOST_NAME).blockedBy(computed.orElse(host)));
    }
    Optional<Node> unreadable = owner.value("host").filter(value -> !isReadable(value));
    if (unreadable.isPresent()) {
      return Optional.of(
          Finding.manual(site, HostReason.UNREADABLE_HOST_OBJECT).blockedBy(unreadable.get()));
    }
    List<Located> rivals =
        Stream.<Located>concat(
                HostEntry.allOf(snapshot, owner).stream()
                    .filter(entry -> entry.key().equals(host.key())),
                members.stream()
                    .filter(
                        other ->
                            other != host
                                && !other.member().isStatic()
                                && other.key().equals(host.key())))
            .toList();
    if (!rivals.isEmpty()) {
      return Optional.of(Finding.manual(site, HostReason.SHADOWED_HOST_ENTRY).blockedBy(rivals));
    }
    if (HostTypeCheck.isNewTo(snapshot, host) && !HostTypeCheck.passes(snapshot, host)) {
      return Optional.of(Finding.manual(site, HostReason.HOST_TYPE_CHECK));
    }
    return predecessors(host).stream()
        .filter(refused::containsKey)
        .findFirst()
        .map(earlier -> Finding.manual(site, HostReason.HOST_ORDER_MATTERS).blockedBy(earlier));
  }

  private boolean isReadable(Node host) {
    return Constants.of(snapshot).follow(host) instanceof ObjectLiteral object
        && object.children().stream()
            .allMatch(
                child ->
                    child instanceof Declaration property
                        ? property
                            .get(Role.NAME)
                            .child(Role.EXPRESSION)
                            .map(key -> Constants.of(snapshot).string(key).isPresent())
                            .orElse(true)
                        : isReadable(child.get(Role.EXPRESSION)));
  }

  /**
   * The earlier decorators that this one must not overtake, as entries of the host object come
   * before decorators.
   */
  private List<HostMember> predecessors(HostMember host) {
    return members.subList(0, members.indexOf(host)).stream()
        .filter(earlier -> !earlier.member().isStatic() && earlier.interactsWith(host))
        .toList();
  }

  private void move(HostMember host, ObjectLiteral metadata, Edits edits) {
    predecessors(host)
        .forEach(earlier -> edits.requires(Objects.requireNonNull(fixes.get(earlier))));
    edits.addToObject(metadata, "host", detach(host, edits));
  }

  private void moveIntoNewMetadata(AngularClass owner, List<HostMember> movable, Edits edits) {
    Layout layout = edits.layout(owner);
    String entries = layout.lines("{}", movable.stream().map(host -> detach(host, edits)).toList());
    edits.addLast(
        owner.decorator().call().orElseThrow(), layout.lines("{}", List.of("host: " + entries)));
  }

  /** Removes the decorator; the result is its entry. */
  private String detach(HostMember host, Edits edits) {
    edits.remove(host.decorator());
    if (HostTypeCheck.isNewTo(snapshot, host)) {
      MemberUses.of(snapshot)
          .family(host.member())
          .forEach(
              part ->
                  part.modifier(Kind.PRIVATE_KEYWORD)
                      .ifPresent(keyword -> edits.replace(keyword, "protected")));
    }
    Layout layout = edits.layout(host);
    String comments =
        Comments.inside(host.decorator()).stream()
            .map(comment -> Indentation.dedent(comment) + "\n")
            .collect(Collectors.joining());
    return comments + layout.string(host.key()) + ": " + layout.string(host.expression());
  }
}
