package acme;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.ArrayList;
import java.util.List;

/** The source of acme.jar, which was compiled against 0.1.0 and must never be built again. */
public final class NoAutofocus implements Recipe {
  private static final Option<Boolean> STRICT = Option.flag("strict", true, "Minds subclasses.");

  enum Why implements Reason {
    EXTENDED;

    @Override
    public String summary() {
      return "A subclass may rely on it.";
    }

    @Override
    public String advice() {
      return "Look at the subclass.";
    }
  }

  @Override
  public RecipeInfo info() {
    String page =
        "import { Component } from '@angular/core';\n"
            + "@Component({ selector: 'x-a', template: '<input%s>' })\nexport class A {}\n";
    return RecipeInfo.of("acme.no-autofocus", "Drops autofocus", "It moves the focus unasked.")
        .needing(12, 0)
        .withOptions(STRICT)
        .withReasons(Why.values())
        .withExamples(new Example(page.formatted(" autofocus"), page.formatted("")));
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Finding> findings = new ArrayList<>();
    for (Template template : Templates.of(snapshot).all()) {
      ClassDeclaration type = template.component().declaration();
      String selector =
          template.component().value("selector").flatMap(Constants.of(snapshot)::string).orElse("");
      List<Attribute> sites =
          template.elements().stream()
              .flatMap(element -> element.attributes().stream())
              .filter(attribute -> attribute.name().equals("autofocus"))
              .filter(it -> !Symbols.of(snapshot).decorators(type, "Component").isEmpty())
              .toList();
      findings.addAll(
          Finding.each(
              sites,
              attribute -> {
                Site site = Site.of(attribute, selector);
                Fix fix = Fix.of(edits -> edits.remove(attribute));
                return options.get(STRICT) && !Hierarchy.of(snapshot).subclasses(type).isEmpty()
                    ? Finding.review(site, Why.EXTENDED, fix)
                        .blockedBy(References.of(snapshot).uses(type))
                    : Finding.safe(site, "The attribute goes.", fix);
              }));
    }
    return findings;
  }
}
