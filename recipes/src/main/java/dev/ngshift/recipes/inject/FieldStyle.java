package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.ListedMembers;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.stream.Collectors;

/** How injected fields are written, by the recipe's options. */
record FieldStyle(Snapshot snapshot, boolean readonly, Naming naming) {
  /** The names of private fields. */
  enum Naming {
    KEEP,
    UNDERSCORE,
    HASH
  }

  /** The name of a parameter property's field. It stays as it is unless every use can follow. */
  String name(Parameter parameter) {
    String name = parameter.name();
    if (naming == Naming.KEEP
        || !parameter.isPrivate()
        || (naming == Naming.UNDERSCORE && name.startsWith("_"))) {
      return name;
    }
    ClassDeclaration owner = parameter.owner().orElseThrow();
    String wanted = prefixed(name);
    boolean free =
        !Hierarchy.of(snapshot).isMemberNameTaken(owner, wanted)
            && owner.properties().stream()
                .noneMatch(
                    other ->
                        other != parameter
                            && other instanceof Parameter
                            && other.isPrivate()
                            && prefixed(other.name()).equals(wanted));
    return free
            && MemberUses.of(snapshot).of(parameter).stream().allMatch(use -> canFollow(use, owner))
        ? wanted
        : name;
  }

  /** A name as the option wants those of private fields. */
  String prefixed(String name) {
    String bare =
        name.startsWith("_") && Lexical.isIdentifier(name.substring(1)) ? name.substring(1) : name;
    return switch (naming) {
      case KEEP -> name;
      case UNDERSCORE -> "_" + bare;
      case HASH -> "#" + bare;
    };
  }

  private boolean canFollow(MemberUse use, ClassDeclaration owner) {
    return use instanceof MemberUse.InCode code
        && code.certain()
        && (code.node() instanceof Identifier
            || (code.node() instanceof MemberAccess access
                && (naming == Naming.UNDERSCORE
                    || (!access.isIndexed()
                        && owner.members().stream().anyMatch(member -> member.contains(access))))));
  }

  /**
   * Gives the uses of a parameter property its field's name, but for those within code that goes.
   */
  void rename(Parameter parameter, List<Node> removed, Edits edits) {
    String name = name(parameter);
    for (MemberUse use :
        name.equals(parameter.name())
            ? List.<MemberUse>of()
            : MemberUses.of(snapshot).of(parameter)) {
      if (use instanceof MemberUse.InCode code
          && code.node() instanceof MemberAccess access
          && removed.stream().noneMatch(statement -> statement.contains(access))) {
        edits.replace(access.key(), access.isIndexed() ? edits.layout(access).string(name) : name);
      }
    }
  }

  /** The modifiers and name of a parameter property's field. */
  String head(Parameter parameter) {
    String name = name(parameter);
    List<String> words =
        parameter.children(Role.MODIFIERS).stream()
            .filter(
                modifier ->
                    !(modifier instanceof Decorator)
                        && !(name.startsWith("#") && modifier.is(Kind.PRIVATE_KEYWORD)))
            .map(Node::text)
            .collect(Collectors.toList());
    if (readonly
        && !parameter.has(Kind.READONLY_KEYWORD)
        && !PublicApi.of(snapshot).exposesMember(parameter)
        && !isEverAssigned(parameter)) {
      words.add("readonly");
    }
    words.add(name + (parameter.isOptional() ? "?" : ""));
    return String.join(" ", words);
  }

  boolean isEverAssigned(Parameter parameter) {
    return MemberUses.of(snapshot).of(parameter).stream()
            .anyMatch(
                use ->
                    use.isWrite()
                        && !(use instanceof MemberUse.InCode code
                            && code.node() instanceof Identifier))
        || ListedMembers.entryOf(snapshot, parameter, "inputs").isPresent();
  }
}
