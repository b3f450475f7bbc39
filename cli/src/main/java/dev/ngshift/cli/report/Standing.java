package dev.ngshift.cli.report;

import dev.ngshift.engine.analysis.zone.Application;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Located;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Where the code stands on the way to today's Angular, before a run and after it. Specs do not
 * count.
 */
final class Standing {
  /** So many of a total are modern. */
  record Share(long modern, long total) {
    @Override
    public String toString() {
      return modern + " of " + total;
    }
  }

  record Row(String key, String label, Share before, Share after) {}

  private static final List<String> SIGNALS =
      List.of("input", "model", "viewChild", "viewChildren", "contentChild", "contentChildren");
  private static final List<String> DECORATORS =
      List.of("Input", "ViewChild", "ViewChildren", "ContentChild", "ContentChildren");

  private final Snapshot snapshot;
  private final List<AngularClass> classes;

  private Standing(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.classes = AngularClasses.of(snapshot).all().stream().filter(Standing::counts).toList();
  }

  /** Leaves out what the code has none of. */
  static List<Row> of(Result result) {
    Standing before = new Standing(result.before());
    Standing after = new Standing(result.after());
    long modules = before.modules();
    return Stream.of(
            new Row("standalone", "Standalone", before.standalone(), after.standalone()),
            new Row(
                "modulesGone",
                "NgModules gone",
                new Share(0, modules),
                new Share(Math.max(0, modules - after.modules()), modules)),
            new Row("onPush", "OnPush", before.onPush(), after.onPush()),
            new Row("signals", "Signal inputs and queries", before.signals(), after.signals()),
            new Row("zoneless", "Zoneless applications", before.zoneless(), after.zoneless()))
        .filter(row -> row.before().total() > 0)
        .toList();
  }

  private static boolean counts(Located place) {
    return place.file().access() == Access.EDITABLE && !place.isInTest();
  }

  private Share among(Predicate<AngularClass> sort, Predicate<AngularClass> modern) {
    List<AngularClass> all = classes.stream().filter(sort).toList();
    return new Share(all.stream().filter(modern).count(), all.size());
  }

  private Share standalone() {
    return among(
        type ->
            type.isDeclarable()
                && (type.value("selector").isPresent()
                    || type.sort() != AngularClass.Sort.DIRECTIVE),
        AngularClasses.of(snapshot)::isStandalone);
  }

  private long modules() {
    return classes.stream().filter(type -> type.sort() == AngularClass.Sort.MODULE).count();
  }

  private Share onPush() {
    return among(
        type -> type.sort() == AngularClass.Sort.COMPONENT,
        type -> ChangeDetection.of(snapshot, type) == ChangeDetection.ON_PUSH);
  }

  private Share signals() {
    long modern = uses("@angular/core", SIGNALS);
    return new Share(modern, modern + uses("@angular/core", DECORATORS));
  }

  private Share zoneless() {
    List<Application> applications = Application.all(snapshot);
    return new Share(
        applications.stream().filter(Application::isZoneless).count(), applications.size());
  }

  private long uses(String module, List<String> names) {
    return names.stream()
        .flatMap(name -> References.of(snapshot).uses(module, name).stream())
        .filter(Standing::counts)
        .count();
  }
}
