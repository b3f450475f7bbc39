package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.List;

/** The code that gives a class's own instance fields their first values. */
public record Initializers(Snapshot snapshot, ClassDeclaration type) {
  public List<Node> values() {
    return type.members().stream()
        .filter(member -> member.is(Kind.PROPERTY_DECLARATION) && !member.isStatic())
        .flatMap(member -> member.initializer().stream())
        .toList();
  }

  /** Whether none of them uses {@code this} at once. */
  public boolean ignoreThis() {
    return values().stream()
        .flatMap(value -> Effects.evaluatedWith(value).stream())
        .noneMatch(node -> node.is(Kind.THIS_KEYWORD));
  }

  /** What some code of the class does at construction that creating a dependency could notice. */
  public Footprint footprint(List<Node> code) {
    return Footprint.of(code.stream().map(Effects.of(snapshot)::ofInitializing).toList())
        .without(this::countsInstances);
  }

  /** A variable that numbers the instances of one directive, and that nothing else can see. */
  private boolean countsInstances(Touch touch) {
    return AngularClasses.of(snapshot).get(type).filter(AngularClass::hasHost).isPresent()
        && type.contains(touch)
        && touch
            .state()
            .filter(it -> it.is(Kind.VARIABLE_DECLARATION) && it.script() == type.script())
            .filter(it -> !it.parent().parent().has(Kind.EXPORT_KEYWORD))
            .filter(it -> References.of(snapshot).to(it).size() == 1)
            .isPresent();
  }
}
