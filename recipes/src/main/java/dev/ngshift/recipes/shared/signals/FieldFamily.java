package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.specs.Mocks;
import dev.ngshift.engine.analysis.specs.TestSetup;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A decorated field together with the fields that redeclare it in subclasses. They share their
 * uses, so they convert as one or not at all.
 */
public final class FieldFamily extends ChangingMember implements Located {
  private final List<DecoratedField> fields;

  private FieldFamily(Snapshot snapshot, List<DecoratedField> fields) {
    super(snapshot, fields.get(0).member());
    this.fields = fields;
  }

  /** The findings for every member that has one of some decorators. */
  public static List<Finding> judge(
      Snapshot snapshot, List<String> decorators, Function<FieldFamily, Verdict> recipe) {
    Map<Declaration, List<DecoratedField>> families = new LinkedHashMap<>();
    for (DecoratedField field : DecoratedField.allWith(snapshot, decorators)) {
      Declaration top =
          Hierarchy.of(snapshot).lineage(field.owner()).stream()
              .flatMap(type -> type.member(field.name()).stream())
              .reduce((near, far) -> far)
              .orElse(field.member());
      List<DecoratedField> fields = families.computeIfAbsent(top, key -> new ArrayList<>());
      fields.add(field.member() == top ? 0 : fields.size(), field);
    }
    List<Finding> findings =
        Finding.all(
            families.values().stream().map(fields -> new FieldFamily(snapshot, fields)).toList(),
            family -> {
              Verdict verdict =
                  new FieldForm(snapshot, family.fields)
                      .obstacle()
                      .orElseGet(() -> recipe.apply(family));
              return family.fields.stream().map(field -> verdict.at(field.site())).toList();
            });
    return SpecDoubts.ofSpies(snapshot, findings);
  }

  /** The calls of some of Angular's functions, for reports of progress. */
  public static List<Node> modern(Snapshot snapshot, String... functions) {
    return Stream.of(functions)
        .flatMap(name -> References.of(snapshot).uses("@angular/core", name).stream())
        .toList();
  }

  @Override
  public Span span() {
    return first().span();
  }

  @Override
  public Verdict proven(String message, Fix fix) {
    ClassDeclaration owner = first().owner();
    Optional<? extends Located> tool =
        Optional.<Located>empty()
            .or(
                () ->
                    TestSetup.blindToSignalFieldsOf(snapshot, owner.script())
                        .map(spec -> spec.root().children().get(0)))
            .or(
                () ->
                    first().sort().contains("Child")
                        ? Mocks.of(snapshot).failingOnSignalQueries(owner)
                        : Optional.empty());
    return Verdict.doubt(FieldReason.TEST_TOOL_TOO_OLD, fix, tool)
        .orElseGet(() -> super.proven(message, fix));
  }

  /** The field of the base class. */
  public DecoratedField first() {
    return fields.get(0);
  }

  public List<DecoratedField> fields() {
    return Collections.unmodifiableList(fields);
  }

  /**
   * Has each field declared anew, and removes those that only repeat the base's, which would
   * otherwise lose its value.
   */
  public void declare(Edits edits, Consumer<DecoratedField> declaration) {

    for (DecoratedField field : fields) {
      if (new Redeclarations(snapshot, fields).onlyRepeats(field)) {
        edits.remove(field.member());
      } else {
        declaration.accept(field);
      }
    }
  }
}
