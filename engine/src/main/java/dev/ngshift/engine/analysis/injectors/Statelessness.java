package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.bundles.Definition;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.stream.Stream;

/** Tells the services that hold nothing but what they are injected with. */
final class Statelessness {
  private Statelessness() {}

  /** Whether a library's class has no state, or hands it to the instance above. */
  static boolean sharesNoState(Snapshot snapshot, Definition service) {
    String name = service.name();
    return Stream.of(
                name + ", optional: true, skipSelf: true",
                "inject(" + name + ", { optional: true, skipSelf: true",
                "inject(" + name + ", { skipSelf: true, optional: true")
            .anyMatch(service.bundle()::contains)
        || service
            .parse(snapshot)
            .flatMap(declared -> declared.as(ClassDeclaration.class))
            .filter(Statelessness::holdsOnlyDependencies)
            .filter(
                type ->
                    type.extended().stream()
                        .allMatch(
                            base ->
                                service
                                    .bundle()
                                    .resolve(snapshot, base.text())
                                    .filter(
                                        it -> !it.equals(service) && sharesNoState(snapshot, it))
                                    .isPresent()))
            .isPresent();
  }

  /** Whether a class's own fields start as dependencies, and no method sets any. */
  static boolean holdsOnlyDependencies(ClassDeclaration type) {
    return type.members().stream()
        .filter(member -> !member.isStatic())
        .allMatch(
            member ->
                member instanceof FunctionLike function
                    ? member.is(Kind.CONSTRUCTOR)
                        ? function.statements().stream().allMatch(Statelessness::keepsDependency)
                        : function.descendants(MemberAccess.class).stream()
                            .noneMatch(access -> access.isOnThis() && access.isWritten())
                    : member
                        .initializer()
                        .map(Statelessness::isDependency)
                        .orElse(member.type().isEmpty()));
  }

  private static boolean keepsDependency(Node statement) {
    Node expression = statement.child(Role.EXPRESSION).orElse(statement);
    return expression instanceof Binary assignment
        ? assignment.left() instanceof MemberAccess field
            && field.isOnThis()
            && isDependency(assignment.right())
        : expression instanceof Call call
            && call.callee().is(Kind.SUPER_KEYWORD)
            && call.arguments().stream().allMatch(Statelessness::isDependency);
  }

  private static boolean isDependency(Node value) {
    return value instanceof Identifier
        || (value instanceof Call call && call.callee().text().equals("inject"));
  }
}
