package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Cycles;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Joins the forms that share a builder into one fix, and gives each form and builder its finding.
 */
record Verdicts(Snapshot snapshot, List<Form> forms, List<Builder> builders) {
  List<Finding> all() {
    Map<Call, Form> byCreation = new HashMap<>();
    forms.forEach(form -> form.created.keySet().forEach(call -> byCreation.put(call, form)));
    Map<Object, List<Object>> links = new LinkedHashMap<>();
    forms.forEach(form -> links.put(form, new ArrayList<>()));
    Set<Call> built = new HashSet<>();
    for (Builder builder : builders) {
      List<Object> made = links.computeIfAbsent(builder, key -> new ArrayList<>());
      for (Call call :
          builder.uses().stream()
              .flatMap(use -> Builder.callAt(use).stream())
              .filter(byCreation::containsKey)
              .toList()) {
        built.add(call);
        made.add(byCreation.get(call));
        Objects.requireNonNull(links.get(byCreation.get(call))).add(builder);
      }
    }
    byCreation.forEach(
        (call, form) -> {
          if (!call.isNew() && !built.contains(call)) {
            form.giveUp(call);
          }
        });
    List<Finding> findings = new ArrayList<>();
    new Cycles<Object>(part -> Objects.requireNonNull(links.get(part)))
        .among(links.keySet())
        .forEach(
            unit ->
                findings.addAll(judge(only(Form.class, unit), only(Builder.class, unit), built)));
    return findings;
  }

  private static <T> List<T> only(Class<T> type, List<Object> unit) {
    return unit.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private List<Finding> judge(List<Form> joined, List<Builder> used, Set<Call> built) {
    Optional<Located> blocker =
        joined.stream()
            .filter(form -> form.obstacle.isPresent())
            .<Located>map(form -> form.site)
            .findFirst()
            .or(
                () ->
                    used.stream()
                        .flatMap(it -> it.uses().stream())
                        .filter(
                            use ->
                                use.certain()
                                    && Builder.callAt(use).filter(built::contains).isEmpty())
                        .findFirst());
    List<Objection> doubts =
        Stream.concat(
                joined.stream().flatMap(form -> form.doubt.stream()),
                used.stream()
                    .flatMap(it -> it.replacement(snapshot).stream())
                    .map(it -> new Objection(FormReason.FORM_BUILDER_IS_REPLACED, it)))
            .toList();
    Fix fix =
        Fix.of(
            edits -> {
              joined.forEach(form -> form.write(edits));
              used.forEach(builder -> builder.write(edits));
            });
    Function<Site, Finding> finding =
        site ->
            blocker.isPresent()
                ? new Objection(FormReason.FORM_BUILDER_HAS_OTHER_USES, blocker.get()).manual(site)
                : Objection.reviewOrSafe(
                        doubts.stream().findFirst(), site, "Gets the type of its shape.", fix)
                    .alsoFor(doubts.stream().map(Objection::reason).toList());
    return Stream.concat(
            joined.stream()
                .map(
                    form ->
                        form.obstacle
                            .map(it -> it.manual(form.site))
                            .orElseGet(() -> finding.apply(form.site))),
            used.stream().map(builder -> finding.apply(Site.of(builder.holder()))))
        .toList();
  }
}
