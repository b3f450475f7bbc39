package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.zone.Application;
import dev.ngshift.engine.analysis.zone.Polyfills;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.workspace.Project;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes zone.js out of the builds of a project whose applications are all zoneless. */
record PolyfillRemoval(Snapshot snapshot, Project project, List<Application> applications) {
  /** The finding, if the project loads zone.js. */
  Optional<Finding> finding(List<Finding> blockers) {
    Polyfills polyfills = Polyfills.of(snapshot, project, applications);
    Optional<Located> first =
        Stream.<Located>concat(polyfills.listed().stream(), polyfills.imports().stream())
            .findFirst();
    if (first.isEmpty()) {
      return Optional.empty();
    }
    Site site = Site.of(first.get(), project.name() + " zone.js");
    if (!blockers.isEmpty()) {
      return Optional.of(
          Finding.manual(site, ZonelessReason.NOT_READY_FOR_ZONELESS)
              .blockedBy(blockers.stream().map(Finding::site).toList()));
    }
    Fix fix = Fix.of(edits -> applyTo(edits, polyfills));
    return Optional.of(
        polyfills.sharedWithSpecs() && specsNeedZone()
            ? Finding.review(site, ZonelessReason.SPECS_SHARE_THE_SETUP, fix)
            : Finding.safe(site, "The build no longer loads zone.js. Specs keep it.", fix));
  }

  private boolean specsNeedZone() {
    return Stream.of("fakeAsync", "waitForAsync")
        .flatMap(name -> References.of(snapshot).uses("@angular/core/testing", name).stream())
        .anyMatch(
            use -> snapshot.workspace().projectOf(use.file().path()).equals(Optional.of(project)));
  }

  private void applyTo(Edits edits, Polyfills polyfills) {
    polyfills.imports().forEach(edits::remove);
    Set<Span> going = polyfills.listed().stream().map(Located::span).collect(Collectors.toSet());
    polyfills.listed().forEach(entry -> remove(edits, entry, going));
    for (Polyfills.Entry entry : polyfills.ofSpecs()) {
      String both = entry.text() + ", \"zone.js\"";
      edits.replace(entry, entry.all().isEmpty() ? "[" + both + "]" : both);
    }
    for (Application application : applications) {
      application.files().stream()
          .filter(file -> snapshot.changes().containsKey(file.path()))
          .forEach(file -> edits.reliesOn(file.file()));
    }
  }

  /** An entry goes with the comma after it or, at the end of its list, with the one before. */
  private static void remove(Edits edits, Polyfills.Entry entry, Set<Span> going) {
    List<Span> all = entry.all();
    if (all.isEmpty()) {
      edits.replace(entry, "[]");
      return;
    }
    String text = entry.file().text();
    int index = all.indexOf(entry.span());
    int start = entry.start();
    int end = entry.end();
    if (!going.containsAll(all.subList(index, all.size()))) {
      end = afterBlanks(text, Lexical.skipTrivia(text, end) + 1);
    } else {
      start = text.substring(0, start).stripTrailing().length();
      if (index > 0) {
        int comma = Lexical.skipTrivia(text, all.get(index - 1).end());
        edits.replace(entry.file().span(comma, comma + 1), "");
      }
      int next = afterBlanks(text, end);
      if (index == all.size() - 1 && going.containsAll(all)) {
        end =
            text.charAt(next) == ','
                ? afterBlanks(text, next + 1)
                : text.charAt(next) == ']' ? next : end;
      }
    }
    edits.replace(entry.file().span(start, end), "");
  }

  private static int afterBlanks(String text, int offset) {
    return text.length() - text.substring(offset).stripLeading().length();
  }
}
