package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;

/** Whether a member, as it is declared and used, has a counterpart outside a class. */
record MemberShape(Declaration member, List<MemberAccess> uses) {
  boolean isPlain() {
    return member.decorators().isEmpty()
        && (!member.isStatic()
            || (member.is(Kind.PROPERTY_DECLARATION) && member.initializer().isPresent()))
        && Lexical.isIdentifier(member.name().replace('#', '_'))
        && member.child(Role.ASTERISK_TOKEN).isEmpty()
        && !(member instanceof FunctionLike method
            && (method.body().isEmpty() || (method.isAccessor() && !canBeCalled(method))));
  }

  /**
   * Whether it is a getter that can become a function. TypeScript does not narrow the result of a
   * call, so no use may lean on a test in another.
   */
  private boolean canBeCalled(FunctionLike accessor) {
    return accessor.is(Kind.GET_ACCESSOR)
        && uses.stream()
            .noneMatch(
                use ->
                    isInCallee(use)
                        || use.accessedBy().filter(part -> part.name().equals("bind")).isPresent())
        && (uses.size() == 1
            || uses.stream()
                .allMatch(
                    use ->
                        use.accessedBy()
                            .filter(method -> !method.isOptional())
                            .flatMap(Node::calledBy)
                            .isPresent()));
  }

  /** There, brackets after the name would change what is called or constructed. */
  private static boolean isInCallee(MemberAccess use) {
    return use.calledBy().isPresent()
        || use.ancestor(Call.class)
            .filter(call -> call.isNew() && call.callee().contains(use))
            .isPresent();
  }
}
