package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Where the fields that call {@code inject()} stand in a class, and so where new ones belong. */
public record InjectedFields(Snapshot snapshot, ClassDeclaration type) {
  /**
   * The first run of such fields. It is empty if it lies amid other state, or if a field above it
   * could need a new one or notice its creation.
   */
  public List<Declaration> group() {
    List<Declaration> run =
        type.members().stream()
            .dropWhile(member -> !injects(snapshot, member) && canStandAbove(member))
            .takeWhile(member -> injects(snapshot, member))
            .toList();
    return run.isEmpty() || isFirst(run.get(0)) || startsParagraph(run.get(0)) ? run : List.of();
  }

  private boolean isFirst(Declaration member) {
    return type.members().stream().dropWhile(Declaration::isStatic).findFirst().orElse(null)
        == member;
  }

  private static boolean startsParagraph(Declaration member) {
    return member
            .file()
            .span(member.fullStart(), Comments.withLeading(member).start())
            .text()
            .chars()
            .filter(c -> c == '\n')
            .count()
        > 1;
  }

  /** Whether a member is a field that starts as a call of {@code inject()}. */
  public static boolean injects(Snapshot snapshot, Declaration member) {
    return member
        .initializer()
        .flatMap(value -> Symbols.of(snapshot).callTo(value, "@angular/core", "inject"))
        .isPresent();
  }

  private boolean canStandAbove(Declaration member) {
    // Another library's decorator may turn the field into a setter.
    return member.isStatic()
        || (member.decorators().stream()
                .allMatch(
                    decorator -> Symbols.of(snapshot).resolve(decorator).isFrom("@angular/core"))
            && member.initializer().filter(this::mayNotice).isEmpty());
  }

  private boolean mayNotice(Node value) {
    return value.descendants().stream()
            .anyMatch(node -> node.is(Kind.THIS_KEYWORD) || node.is(Kind.SUPER_KEYWORD))
        || !new Initializers(snapshot, type).footprint(List.of(value)).isInert();
  }

  /**
   * Adds fields that are created before all those that are there.
   *
   * @param alsoInjecting the fields that the same fix gives a call of {@code inject()}
   */
  public void add(String fields, Collection<Declaration> alsoInjecting, Edits edits) {
    Stream.concat(alsoInjecting.stream().filter(this::isFirst), group().stream())
        .findFirst()
        .ifPresentOrElse(first -> edits.addBefore(first, fields), () -> startGroup(fields, edits));
  }

  /** Adds fields as a paragraph at the top, below any static ones there. */
  public void startGroup(String fields, Edits edits) {
    type.members().stream()
        .takeWhile(member -> member.isStatic() && member.is(Kind.PROPERTY_DECLARATION))
        .reduce((first, last) -> last)
        .ifPresentOrElse(
            last -> edits.addAfter(last, "\n" + fields + "\n"), () -> edits.addFirst(type, fields));
  }
}
