package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where code gives an input its value.
 *
 * @param name the input's public name
 * @param writes the assignments to it
 */
public record InputSettings(Snapshot snapshot, String name, List<MemberUse> writes) {
  /** The assignments to the input in a file, and the calls of {@code setInput} with its name. */
  public Stream<Node> in(Script script) {
    return Stream.concat(
        writes.stream()
            .flatMap(
                write ->
                    write.syntax() instanceof Node target && target.script() == script
                        ? Stream.of(target.parent())
                        : Stream.empty()),
        script.mentions(name).stream()
            .filter(StringLiteral.class::isInstance)
            .flatMap(key -> key.passedTo().stream())
            .filter(this::isSetInput));
  }

  /** Whether the statements after a creation set the input before they call anything else. */
  public boolean follow(Call creation) {
    Node statement = creation.ancestor(at -> at.role() == Role.STATEMENTS).orElse(creation);
    for (Node next : statement.parent().children(Role.STATEMENTS)) {
      if (next.start() > creation.start()) {
        Node done = next.is(Kind.EXPRESSION_STATEMENT) ? next.get(Role.EXPRESSION) : next;
        if (in(creation.script()).anyMatch(done::equals)) {
          return true;
        }
        if (!(done instanceof Binary || done.is(Kind.VARIABLE_STATEMENT) || isSetInput(done))) {
          return false;
        }
      }
    }
    return false;
  }

  private boolean isSetInput(Node code) {
    return code instanceof Call call && Specs.of(snapshot).does(call, Testing.SETS_INPUT);
  }

  /**
   * A place that makes an instance of a class and may give it none of some inputs: an element, a
   * creation in code or in a spec, or the class itself, if a library exports it.
   */
  public static Optional<Located> leavingAllUnset(
      Snapshot snapshot, ClassDeclaration type, List<InputSettings> inputs) {
    Stream<Node> inSpecs =
        Hierarchy.of(snapshot).withDescendants(type).stream()
            .flatMap(it -> References.of(snapshot).uses(it).stream())
            .filter(use -> use.isInTest() && !use.isInType() && !isOnlyListed(snapshot, use));
    return Stream.<Stream<? extends Located>>of(
            DirectiveUses.of(snapshot).withDescendants(type).stream()
                .filter(use -> inputs.stream().noneMatch(it -> use.sets(it.name))),
            Stream.concat(Escapes.of(snapshot).creations(type).stream(), inSpecs)
                .filter(
                    use ->
                        use.passedTo()
                            .filter(call -> inputs.stream().anyMatch(it -> it.follow(call)))
                            .isEmpty()),
            Templates.of(snapshot).unread().stream()
                .map(Templates.Unread::span)
                .filter(it -> !it.isInTest() || it.file().text().contains(type.name())),
            Stream.of(Site.of(type)).filter(it -> PublicApi.of(snapshot).exposes(type)))
        .<Located>flatMap(places -> places)
        .findFirst();
  }

  /** A spec that declares, imports or looks for a class leaves its creation to templates. */
  private static boolean isOnlyListed(Snapshot snapshot, Node naming) {
    return naming
            .passedTo()
            .filter(
                call ->
                    Callees.of(snapshot)
                        .of(call)
                        .is("@angular/platform-browser", "By", "directive"))
            .isPresent()
        || new Placements(snapshot)
            .from(naming).stream()
                .map(Placements::keyOf)
                .allMatch(Set.of("declarations", "imports")::contains);
  }
}
