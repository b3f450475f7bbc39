package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.ListedMembers;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts the fields that take the place of an accessor or a hook among their class's other fields.
 */
record NewFields(ClassDeclaration owner) {
  /** Replaces a member by a field, which goes above the constructor and the methods. */
  void replace(Edits edits, Declaration member, String field) {
    List<Declaration> leading =
        owner.members().stream()
            .takeWhile(it -> !it.is(Kind.CONSTRUCTOR) && !it.is(Kind.METHOD_DECLARATION))
            .toList();
    if (leading.contains(member)
        || owner.members().stream()
            .anyMatch(it -> it.is(Kind.PROPERTY_DECLARATION) && !leading.contains(it))) {
      edits.replace(member, Indentation.indent(field, member.file().indentAt(member.start())));
      return;
    }
    String text = commentsOf(member) + field;
    edits.remove(member);
    if (leading.isEmpty()) {
      edits.addFirst(owner, text);
    } else {
      edits.addAfter(leading.get(leading.size() - 1), (text.contains("\n") ? "\n" : "") + text);
    }
  }

  /** The comments above a node, each with its line break. */
  static String commentsOf(Node node) {
    return Comments.leading(node).stream()
        .map(it -> Indentation.dedent(it) + "\n")
        .collect(Collectors.joining());
  }

  /** What stands before a read-only field that takes a member's place. */
  static String modifiersOf(Declaration member) {
    return Stream.of(Kind.PUBLIC_KEYWORD, Kind.PROTECTED_KEYWORD, Kind.PRIVATE_KEYWORD)
            .flatMap(kind -> member.modifier(kind).stream())
            .map(it -> it.text() + " ")
            .collect(Collectors.joining())
        + "readonly ";
  }

  /** An expression as the body of an arrow function. */
  static String arrowBody(String expression) {
    return expression.startsWith("{") ? "(" + expression + ")" : expression;
  }

  /** Whether a member is declared once, plainly, and for each instance. */
  static boolean isPlain(Snapshot snapshot, Declaration member, int declarations) {
    ClassDeclaration type = member.owner().orElseThrow();
    return !(member instanceof Parameter)
        && member.get(Role.NAME) instanceof Identifier
        && Stream.of(
                Kind.STATIC_KEYWORD,
                Kind.ABSTRACT_KEYWORD,
                Kind.DECLARE_KEYWORD,
                Kind.ACCESSOR_KEYWORD,
                Kind.OVERRIDE_KEYWORD)
            .noneMatch(member::has)
        && MemberUses.of(snapshot).family(member).size() == declarations
        && ListedMembers.entryOf(snapshot, member, "inputs", "outputs", "queries").isEmpty()
        && Hierarchy.of(snapshot).lineageWithLibraries(type).stream()
            .skip(1)
            .noneMatch(it -> it.member(member.name()).isPresent());
  }
}
