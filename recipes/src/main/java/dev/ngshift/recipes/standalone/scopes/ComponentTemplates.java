package dev.ngshift.recipes.standalone.scopes;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.SpecTemplates;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.TemplateSyntax;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A component's template, and those that specs put in its place. */
public final class ComponentTemplates {
  /** A template that a spec sets; without a document if it is computed. */
  public record Replacement(Node place, Optional<Document> document) {}

  private final List<Document> own;
  private final List<Replacement> replacements = new ArrayList<>();

  public ComponentTemplates(Snapshot snapshot, AngularClass component) {
    this.own = Templates.of(snapshot).get(component).map(Template::document).stream().toList();
    for (Node template : new SpecTemplates(snapshot).of(component.declaration())) {
      replacements.add(
          new Replacement(
              template,
              Constants.of(snapshot)
                  .follow(template)
                  .as(StringLiteral.class)
                  .filter(literal -> !Placements.keyOf(template).equals("templateUrl"))
                  .map(
                      literal ->
                          Document.parse(
                              literal.content(), TemplateSyntax.of(snapshot.version())))));
    }
  }

  /** Its own template, if that can be read. */
  public List<Document> own() {
    return own;
  }

  public List<Replacement> replacements() {
    return replacements;
  }

  public List<Document> all() {
    return with(replacement -> true);
  }

  /** Its own template, and those that one file gives it. */
  public List<Document> in(Script script) {
    return with(replacement -> replacement.place().script() == script);
  }

  private List<Document> with(Predicate<Replacement> counts) {
    return Stream.concat(
            own.stream(),
            replacements.stream()
                .filter(counts)
                .flatMap(replacement -> replacement.document().stream()))
        .toList();
  }

  /** The first replacement that cannot be read. */
  public Optional<Node> computed() {
    return replacements.stream()
        .filter(replacement -> replacement.document().isEmpty())
        .map(Replacement::place)
        .findFirst();
  }

  /** Every template that is compiled in a holder's scope; empty if one cannot be read. */
  public static Optional<List<Document>> compiledIn(Snapshot snapshot, Holder holder) {
    List<ClassDeclaration> types =
        holder.sort() == Holder.Sort.COMPONENT
            ? holder.anchor().as(ClassDeclaration.class).stream().toList()
            : holder.visible().stream()
                .filter(
                    listing ->
                        !listing.mocked()
                            && listing.holder().list("declarations").contains(listing))
                .flatMap(listing -> listing.entry().type().stream())
                .toList();
    boolean readable =
        holder.sort() != Holder.Sort.STORY
            && holder.list("declarations").stream()
                .allMatch(listing -> listing.entry().type().isPresent());
    List<Document> documents = new ArrayList<>();
    for (AngularClass type :
        types.stream()
            .flatMap(declared -> AngularClasses.of(snapshot).get(declared).stream())
            .filter(it -> it.sort() == AngularClass.Sort.COMPONENT)
            .toList()) {
      ComponentTemplates templates = new ComponentTemplates(snapshot, type);
      readable &= !templates.own().isEmpty() && templates.computed().isEmpty();
      documents.addAll(templates.all());
    }
    return readable ? Optional.of(documents) : Optional.empty();
  }
}
