package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.specs.SpecConstruction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Whether the declarations of a {@link FieldFamily} can take the new form at all, whatever is done
 * with them.
 */
record FieldForm(Snapshot snapshot, List<DecoratedField> fields) {
  Optional<Verdict> obstacle() {
    for (DecoratedField field : fields) {
      Declaration member = field.member();
      if (member instanceof FunctionLike) {
        // Whether an input's accessors do more than a signal can is for its recipe to say.
        boolean open =
            fields.size() == 1
                && field.sort().equals("Input")
                && obstacleTo(field).isEmpty()
                && Hierarchy.of(snapshot).foreignBase(field.owner()).isEmpty()
                && SpecConstruction.beyondReach(snapshot, field.owner()).isEmpty();
        return open
            ? Optional.empty()
            : Optional.of(Verdict.manual(FieldReason.DECORATED_ACCESSOR, member));
      }
      Optional<Verdict> obstacle = obstacleTo(field);
      if (obstacle.isPresent()) {
        return obstacle;
      }
    }
    return new Redeclarations(snapshot, fields)
        .conflict()
        .map(other -> Verdict.manual(FieldReason.REDECLARED_DIFFERENTLY, other))
        .or(
            () ->
                Verdict.refusal(
                    FieldReason.DIRECTIVE_BUILT_WITH_NEW,
                    SpecConstruction.beyondReach(snapshot, fields.get(0).owner()).stream()
                        .toList()));
  }

  private Optional<Verdict> obstacleTo(DecoratedField field) {
    Declaration member = field.member();
    boolean plain =
        !(member instanceof Parameter)
            && member.get(Role.NAME).is(Kind.IDENTIFIER)
            && Stream.of(Kind.STATIC_KEYWORD, Kind.ABSTRACT_KEYWORD, Kind.ACCESSOR_KEYWORD)
                .noneMatch(member::has);
    if (!plain
        || AngularClasses.of(snapshot).get(field.owner()).filter(AngularClass::hasHost).isEmpty()) {
      return Optional.of(Verdict.manual(FieldReason.NOT_A_DIRECTIVE_FIELD, member));
    }
    if (member.decorators().size() > 1) {
      return Optional.of(
          Verdict.manual(
              FieldReason.OTHER_DECORATOR_ON_FIELD,
              member.decorators().get(member.decorators().get(0) == field.decorator() ? 1 : 0)));
    }
    if (!field.hasFixedArgument(field.sort().contains("Child") ? 1 : 0)) {
      return Optional.of(Verdict.manual(FieldReason.COMPUTED_FIELD_OPTIONS, field.decorator()));
    }
    return Optional.empty();
  }
}
