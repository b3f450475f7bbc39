package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.TemplateError;
import dev.ngshift.engine.template.TemplateSyntax;
import dev.ngshift.engine.typescript.Script;
import java.util.Optional;

/** Finds edited files that no longer parse, or can no longer be saved. */
public final class ReparseCheck {
  private ReparseCheck() {}

  /** What is wrong with a changed file in the snapshot that holds the change. */
  static Optional<Selection.Withdrawal> fault(Snapshot after, FileChange change) {
    SourceFile file = change.after().orElse(null);
    if (file == null) {
      return Optional.empty();
    }
    if (!file.encoding().canEncode(file.text())) {
      return Optional.of(
          new Selection.Withdrawal(
              CommonReason.CANNOT_ENCODE, CommonReason.CANNOT_ENCODE.summary()));
    }
    return syntaxError(after, change, file)
        .map(
            error ->
                new Selection.Withdrawal(
                    CommonReason.RECIPE_FAILED,
                    "The fix would spoil " + file.path() + ": " + error + "."));
  }

  /** The first error in a changed script, its inline templates, or a template that had none. */
  public static Optional<String> syntaxError(Snapshot after, FileChange change, SourceFile file) {
    Script script = after.script(file.path()).orElse(null);
    if (script != null) {
      return script
          .syntaxError()
          .or(
              () ->
                  script.classes().stream()
                      .flatMap(type -> AngularClasses.of(after).get(type).stream())
                      .flatMap(type -> Templates.of(after).problem(type).stream())
                      .filter(problem -> problem.file().equals(file.path()))
                      .findFirst())
          .map(Problem::message);
    }
    TemplateSyntax syntax = TemplateSyntax.of(after.version());
    boolean wasTemplate =
        (file.path().endsWith(".html") || file.path().endsWith(".svg"))
            && change
                .before()
                .filter(before -> !Document.parse(before, syntax).errors().isEmpty())
                .isEmpty();
    return wasTemplate
        ? Document.parse(file, syntax).errors().stream().findFirst().map(TemplateError::message)
        : Optional.empty();
  }
}
