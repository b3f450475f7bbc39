package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.DropUnusedTemplateImports;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.recipes.shared.ByName;
import dev.ngshift.recipes.shared.signals.SignalReads;
import dev.ngshift.recipes.shared.signals.Translations;
import java.util.stream.Stream;

/** Turns {@code x$ | async} into {@code x()}. */
final class Displays {
  private final Snapshot snapshot;
  private final Edits edits;

  Displays(Snapshot snapshot, Edits edits) {
    this.snapshot = snapshot;
    this.edits = edits;
  }

  /**
   * States the edits for one pipe.
   *
   * @param call what follows the name to give the value
   */
  void convert(Holder holder, Use display, String name, String call) {
    MemberUse.InTemplate use = (MemberUse.InTemplate) display.use();
    Expr whole = use.binding().expression();
    Expr pipe = (Expr) display.whole();
    Text source = pipe.span().source();
    boolean strictNulls = CompilerSettings.of(snapshot, use.owner()).strictNullChecks();
    Expr outer = whole.parentOf(pipe).filter(Expr.Parenthesized.class::isInstance).orElse(pipe);
    Expr around = whole.parentOf(outer).orElse(null);
    boolean optional =
        around instanceof Expr.Property property
            ? property.safe()
            : around instanceof Expr.Infix infix
                && infix.operator().equals("??")
                && infix.left() == outer;
    SignalReads.rename(use, name, edits::replace);
    new Translations(snapshot).keepAt(use, edits);
    if (use.expression().descendants(Expr.Property.class).stream().anyMatch(Expr.Property::safe)
        && strictNulls
        && !optional) {
      // The pipe gave null for a missing stream, and an input may not take undefined.
      edits.replace(source.span(use.end(), pipe.end()), call + " ?? null");
    } else if (around instanceof Expr.Property property
        && property.safe()
        && use.expression().descendants(Expr.Property.class).stream().noneMatch(Expr.Property::safe)
        && isNeverNullish(holder)) {
      edits
          .replace(source.span(outer.start(), pipe.start()), "")
          .replace(source.span(use.end(), property.nameSpan().start()), call + ".");
    } else {
      boolean rejected =
          optional
              && strictNulls
              && CompilerSettings.of(snapshot, use.owner())
                  .any(
                      config ->
                          config
                              .angularOptions()
                              .path("extendedDiagnostics")
                              .toString()
                              .contains("\"error\""))
              && holder
                  .valueType()
                  .map(Types.of(snapshot)::written)
                  .filter(type -> !type.equals(type.nonNull()))
                  .isEmpty();
      if (outer != pipe || rejected) {
        edits.replace(source.span(outer.start(), pipe.start()), rejected ? "$any(" : "");
      }
      edits.replace(source.span(use.end(), outer.end()), call + (rejected ? ")" : ""));
    }
    Templates templates = Templates.of(snapshot);
    templates.get(use.owner()).stream()
        .flatMap(template -> templates.sharing(template).stream())
        .forEach(
            template ->
                edits.then(DropUnusedTemplateImports.of(template.component(), "AsyncPipe")));
  }

  /**
   * The written type is not proof enough, as what comes from a server may be null in spite of it.
   */
  @ByName("of the calls that give a new object, parse alone may give null instead")
  private boolean isNeverNullish(Holder holder) {
    Types types = Types.of(snapshot);
    Holder subject = holder.subject().orElse(null);
    return subject != null
        && Stream.of(holder, subject)
            .flatMap(it -> it.valueType().stream())
            .map(types::written)
            .allMatch(type -> type.equals(type.nonNull()))
        && Stream.concat(
                Stream.of(subject.creation().argument(0)),
                subject.throughAliases(Use.Sort.WRITE).stream().map(Use::written))
            .allMatch(
                value ->
                    value
                        .filter(
                            it ->
                                NewObjects.include(snapshot, it)
                                    && !(it instanceof Call call
                                        && call.methodName().equals("parse")))
                        .isPresent());
  }
}
