package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.specs.Mocks;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A converted class with all that extend it. They share one fix, so that no signature falls out of
 * step.
 */
final class Family {
  private final Fix fix;
  private final List<Objection> doubts;

  Family(Constructors constructors, ClassDeclaration top, FieldStyle style) {
    Snapshot snapshot = style.snapshot();
    List<ClassDeclaration> types = Hierarchy.of(snapshot).withDescendants(top);
    List<InjectingConstructor> members =
        types.stream().flatMap(type -> constructors.of(type).stream()).toList();
    this.fix =
        Fix.of(
            edits -> {
              Set<FunctionLike> removed = new HashSet<>();
              members.forEach(
                  member -> new ConstructorEdit(constructors, member, style, edits).write(removed));
              types.forEach(
                  type -> constructors.builtByHand(type).forEach(it -> it.applyTo(edits)));
            });
    this.doubts =
        Stream.of(
                members.stream()
                    .flatMap(member -> new ConstructorChecks(snapshot, member).doubts()),
                types.stream()
                    .flatMap(type -> Mocks.of(snapshot).readingConstructorOf(type).stream())
                    .map(
                        place -> new Objection(InjectReason.MOCK_BUILDER_READS_CONSTRUCTOR, place)),
                members.stream().flatMap(member -> callableFromOutside(snapshot, member).stream()))
            .flatMap(each -> each)
            .toList();
  }

  private static Optional<Objection> callableFromOutside(
      Snapshot snapshot, InjectingConstructor member) {
    return member.injects()
            && AngularClasses.of(snapshot).get(member.type()).isEmpty()
            && PublicApi.of(snapshot).exports(member.type())
        ? Optional.of(
            new Objection(
                CommonReason.LIBRARY_API,
                member.site(),
                "A library exports "
                    + member.type().name()
                    + ", which has no Angular decorator, so code outside the workspace may call its constructor."))
        : Optional.empty();
  }

  Finding finding(InjectingConstructor member) {
    int count = member.dependencies().size();
    return Objection.reviewOrSafe(
        doubts,
        member.site(),
        count == 1
            ? "Turns the parameter into an inject() call."
            : "Turns " + count + " parameters into inject() calls.",
        fix);
  }
}
