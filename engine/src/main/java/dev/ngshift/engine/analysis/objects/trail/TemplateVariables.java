package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Carries an object between a template's variables and the bindings that fill them. */
record TemplateVariables(Trail trail) {
  private static final Set<String> LOOPS = Set.of("ngForOf", "cdkVirtualForOf");
  private static final Set<String> ROWS =
      Set.of("matCellDef", "matRowDef", "cdkCellDef", "cdkRowDef");
  private static final Set<String> COUNTERS =
      Set.of("index", "count", "first", "last", "even", "odd");
  private static final String CONTEXT = "ngTemplateOutletContext";

  /**
   * The keys, outermost first, by which a table gets a row out of an array, a stream or a {@code
   * MatTableDataSource}.
   */
  private static final List<List<String>> TO_ROW =
      List.of(
          List.of(Nesting.ELEMENT),
          List.of(Nesting.DELIVERED, Nesting.ELEMENT),
          List.of("data", Nesting.ELEMENT));

  /** The keys that lead from the value of a binding to that of a variable. */
  private record Feed(Binding binding, TemplateVariable variable, List<String> keys) {
    Transfer.End way() {
      return new Transfer.End("", keys);
    }
  }

  /** All feeds of one template, and the places that read each variable. */
  private record Feeds(List<Feed> all, Map<TemplateVariable, List<Term>> reads) {}

  private static final class Known {
    final Map<ClassDeclaration, Feeds> byComponent = new HashMap<>();
  }

  void sourcesOf(Term read, TemplateVariable variable, Nesting nesting) {
    AngularClass owner = read.bound().owner();
    List<Feed> feeds =
        feedsIn(owner).all().stream().filter(it -> it.variable().equals(variable)).toList();
    feeds.forEach(
        feed ->
            trail.from(
                Term.of(owner, feed.binding(), feed.binding().expression()),
                feed.way().wrap(nesting, Nesting::readFrom)));
    if (variable.sort() == TemplateVariable.Sort.REFERENCE) {
      read.type(trail.snapshot)
          .instanceOf()
          .ifPresent(it -> new Origins(trail).instance(it, nesting));
    }
    // Any outlet or directive may render a template, with a context of its own.
    if (feeds.stream().allMatch(it -> Term.inputOf(it.binding()).equals(CONTEXT))
        && !COUNTERS.contains(variable.key().replace("$", ""))) {
      trail.loose(read);
      trail.shared(nesting);
      feedsIn(owner)
          .reads()
          .getOrDefault(variable, List.of())
          .forEach(it -> trail.onward(it, nesting));
    }
  }

  /**
   * Follows the value of a binding into the variables that it fills, and tells whether it goes
   * nowhere else.
   */
  boolean take(Term value, Nesting nesting) {
    Feeds feeds = feedsIn(value.bound().owner());
    Binding binding = value.bound().binding();
    for (Feed feed : feeds.all()) {
      if (feed.binding().expression() == binding.expression()) {
        feed.way()
            .unwrap(nesting, Nesting::take)
            .forEach(
                inner ->
                    feeds
                        .reads()
                        .getOrDefault(feed.variable(), List.of())
                        .forEach(read -> trail.onward(read, inner)));
      }
    }
    String input = Term.inputOf(binding);
    return input.equals("ngIf")
        || LOOPS.contains(input)
        || (input.equals("dataSource")
            && feeds.all().stream()
                .anyMatch(it -> it.binding().expression() == binding.expression()));
  }

  private Feeds feedsIn(AngularClass component) {
    return trail
        .snapshot
        .shared(Known.class, it -> new Known())
        .byComponent
        .computeIfAbsent(
            component.declaration(),
            key -> {
              Feeds feeds = new Feeds(new ArrayList<>(), new LinkedHashMap<>());
              List<Binding> bindings =
                  Templates.of(trail.snapshot)
                      .get(component)
                      .map(it -> it.views().bindings())
                      .orElse(List.of());
              for (Binding binding : bindings) {
                for (Expr.Name name : binding.expression().descendants(Expr.Name.class)) {
                  binding
                      .variable(name)
                      .ifPresent(
                          it ->
                              feeds
                                  .reads()
                                  .computeIfAbsent(it, variable -> new ArrayList<>())
                                  .add(Term.of(component, binding, name)));
                }
              }
              for (TemplateVariable variable : feeds.reads().keySet()) {
                bindings.forEach(
                    binding ->
                        ways(binding, variable)
                            .forEach(keys -> feeds.all().add(new Feed(binding, variable, keys))));
              }
              return feeds;
            });
  }

  private static List<List<String>> ways(Binding binding, TemplateVariable variable) {
    Markup place = binding.owner().orElseThrow();
    if (variable.sort() == TemplateVariable.Sort.REFERENCE || binding.isHandler()) {
      return List.of();
    }
    String input = Term.inputOf(binding);
    boolean implicit = variable.key().equals("$implicit");
    if (input.equals(CONTEXT) && variable.sort() == TemplateVariable.Sort.CONTEXT) {
      return List.of(List.of(variable.key()));
    }
    if (input.equals("dataSource")) {
      return implicit && isRow(variable.owner()) && variable.owner().ancestors().contains(place)
          ? TO_ROW
          : List.of();
    }
    if (place != variable.owner()) {
      return List.of();
    }
    boolean loop =
        place instanceof Block block
            ? block.name().equals("for") && block.expression().orElse(null) == binding.expression()
            : LOOPS.contains(input);
    if (loop && implicit) {
      return List.of(List.of(Nesting.ELEMENT));
    }
    boolean alias =
        variable.sort() == TemplateVariable.Sort.LET
            || variable.key().equals("as")
            || ((loop || input.equals("ngIf")) && (implicit || variable.key().equals(input)));
    return alias ? List.of(List.of()) : List.of();
  }

  private static boolean isRow(Markup template) {
    return template instanceof Element element
        && element.attributes().stream().anyMatch(it -> ROWS.contains(it.key()));
  }
}
