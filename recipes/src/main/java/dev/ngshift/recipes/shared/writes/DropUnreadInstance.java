package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Removes a spec's variable for the component once {@code setInput} has taken over its last use, as
 * {@code noUnusedLocals} rejects it.
 */
record DropUnreadInstance(String path) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    Set<Identifier> variables = new LinkedHashSet<>();
    for (Node mention :
        snapshot
            .script(path)
            .map(script -> script.mentions(InstanceWrite.INSTANCE))
            .orElse(List.of())) {
      Node around = mention.parent().wrapped().parent();
      if (around instanceof Binary assignment) {
        assignment
            .left()
            .as(Identifier.class)
            .flatMap(LexicalScopes::declarationOf)
            .ifPresent(variables::add);
      } else {
        around
            .child(Role.NAME)
            .flatMap(name -> name.as(Identifier.class))
            .ifPresent(variables::add);
      }
    }
    for (Identifier variable : variables) {
      List<Identifier> uses = LexicalScopes.referencesTo(variable);
      if (variable.parent().is(Kind.VARIABLE_DECLARATION)
          && variable
              .parent()
              .child(Role.INITIALIZER)
              .map(DropUnreadInstance::hasNoEffect)
              .orElse(true)
          && uses.stream().allMatch(DropUnreadInstance::isPlainAssignment)) {
        edits.remove(variable.parent());
        uses.forEach(use -> edits.remove(use.parent().parent()));
      }
    }
  }

  private static boolean isPlainAssignment(Identifier use) {
    return use.isWritten()
        && use.parent() instanceof Binary assignment
        && assignment.parent().is(Kind.EXPRESSION_STATEMENT)
        && hasNoEffect(assignment.right());
  }

  private static boolean hasNoEffect(Node value) {
    return value.descendants(Call.class).isEmpty();
  }
}
