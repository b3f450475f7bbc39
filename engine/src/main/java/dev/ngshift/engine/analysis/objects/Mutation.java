package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A change of an object or array in place.
 *
 * @param target the object that changes, as a use in code or in a template
 * @param property the property that is assigned; empty for a computed key, {@code Object.assign} or
 *     a method such as {@code push}
 */
public record Mutation(MemberUse target, String property) implements Located {
  private static final Set<String> METHODS =
      Set.of(
          "push",
          "pop",
          "shift",
          "unshift",
          "splice",
          "sort",
          "reverse",
          "fill",
          "copyWithin",
          "add",
          "set",
          "delete",
          "clear",
          "setDate",
          "setMonth",
          "setFullYear",
          "setHours",
          "setMinutes",
          "setSeconds",
          "setTime",
          "setMilliseconds",
          "setUTCDate",
          "setUTCMonth",
          "setUTCFullYear",
          "setUTCHours",
          "setUTCMinutes",
          "setUTCSeconds",
          "setUTCMilliseconds");

  /** The functions of the language, of lodash and of the CDK that change their first argument. */
  private static final Set<String> FUNCTIONS =
      Set.of(
          ("assign assignIn copyArrayItem defaults defaultsDeep defineProperties defineProperty deleteProperty extend fill merge mergeWith "
                  + "moveItemInArray pull pullAll pullAllBy pullAt remove reverse set transferArrayItem unset update")
              .split(" "));

  /** The names through which an object changes without a property being named. */
  static final List<String> NAMING_NO_PROPERTY =
      Stream.of(METHODS, FUNCTIONS, Set.of("apply", "call", "length"))
          .flatMap(Set::stream)
          .distinct()
          .sorted()
          .toList();

  @Override
  public Span span() {
    return target.span();
  }

  /** How the code directly around an expression changes its value, if it does. */
  public static Optional<Mutation> of(Node value) {
    MemberAccess access = value.accessedBy().orElse(null);
    boolean written = access != null && access.isWritten();
    boolean changed =
        written
            || (access != null && METHODS.contains(access.name()) && access.calledBy().isPresent())
            || value
                .passedTo()
                .filter(call -> changesArgument(call, call.arguments().indexOf(value.wrapped())))
                .isPresent();
    return changed
        ? Optional.of(
            new Mutation(
                new MemberUse.InCode(value, true),
                access != null && written && !access.name().equals("length") ? access.name() : ""))
        : Optional.empty();
  }

  private static boolean changesArgument(Call call, int position) {
    String name = call.calleeName();
    Node receiver = call.receiver().orElse(null);
    if (name.equals("apply") || name.equals("call")) {
      return position == 0
          && receiver instanceof MemberAccess method
          && METHODS.contains(method.name());
    }
    if (!FUNCTIONS.contains(name)
        || position > (name.endsWith("ArrayItem") ? 1 : 0)
        || !((receiver == null ? call.callee() : receiver) instanceof Identifier origin)) {
      return false;
    }
    return Set.of("Object", "Reflect", "_").contains(origin.name())
        || LexicalScopes.declarationOf(origin)
            .flatMap(it -> it.ancestor(ImportDeclaration.class))
            .flatMap(it -> it.child(Role.MODULE_SPECIFIER))
            .filter(
                module ->
                    module.text().contains("lodash") || module.text().contains("@angular/cdk"))
            .isPresent();
  }

  /** How the binding directly around an expression changes its value, if it does. */
  public static Optional<Mutation> of(MemberUse.InTemplate value) {
    Expr access =
        value
            .parent()
            .filter(
                it ->
                    (it instanceof Expr.Property || it instanceof Expr.Index)
                        && it.children().get(0) == value.expression())
            .orElse(null);
    String name = access instanceof Expr.Property property ? property.name() : "";
    if (access != null && value.binding().writes(access)) {
      return Optional.of(new Mutation(value, name));
    }
    boolean called =
        access != null
            && METHODS.contains(name)
            && value.binding().expression().parentOf(access).orElse(null)
                instanceof Expr.Invocation call
            && call.callee() == access;
    return called ? Optional.of(new Mutation(value, "")) : Optional.empty();
  }
}
