package dev.ngshift.engine.model.usage;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where a class, or an instance of it, is handed to code that may use it without its type. */
public final class Escapes {
  /** Keys under which Angular takes a class without giving its instance to anyone untyped. */
  private static final Set<String> HARMLESS_KEYS =
      Set.of(
          "declarations",
          "imports",
          "exports",
          "providers",
          "viewProviders",
          "bootstrap",
          "entryComponents",
          "hostDirectives",
          "directive",
          "provide",
          "useClass",
          "useExisting",
          "deps",
          "read",
          "canActivate",
          "canActivateChild",
          "canDeactivate",
          "canMatch",
          "canLoad");

  private final Snapshot snapshot;
  private final Map<ClassDeclaration, List<Node>> known = new HashMap<>();

  private Escapes(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static Escapes of(Snapshot snapshot) {
    return snapshot.shared(Escapes.class, Escapes::new);
  }

  /**
   * The places that pass on the class or a descendant as a value, as to a dialog service, and those
   * where a class that shares its instances passes on {@code this}. Specs are left out.
   */
  public List<Node> of(ClassDeclaration type) {
    return known.computeIfAbsent(
        type,
        key -> {
          Hierarchy hierarchy = Hierarchy.of(snapshot);
          List<Node> found = new ArrayList<>();
          hierarchy
              .withDescendants(type)
              .forEach(
                  at ->
                      References.of(snapshot).uses(at).stream()
                          .filter(
                              use ->
                                  !Workspace.isTest(use.script().path())
                                      && !use.isInType()
                                      && !isHarmless(use, 0))
                          .forEach(found::add));
          hierarchy
              .relatives(type)
              .forEach(
                  at -> at.descendants().stream().filter(Escapes::passesThis).forEach(found::add));
          return List.copyOf(found);
        });
  }

  private static boolean passesThis(Node node) {
    if (!node.is(Kind.THIS_KEYWORD)
        || node.accessedBy().isPresent()
        || node.wrapped().parent().is(Kind.VARIABLE_DECLARATION)) {
      return false;
    }
    return node.passedTo()
        .filter(
            call ->
                Set.of("bind", "call", "apply").contains(call.methodName())
                    || call.callee().text().equals("untilDestroyed"))
        .isEmpty();
  }

  private boolean isHarmless(Node use, int depth) {
    Node at = use.wrapped();
    Node around = at.parent();
    if (depth > 8) {
      return false;
    } else if (around instanceof ArrayLiteral || around.is(Kind.SPREAD_ELEMENT)) {
      return isHarmless(around, depth);
    } else if (around instanceof FunctionLike function && at.role() == Role.BODY) {
      return function
              .passedTo()
              .filter(call -> isCore(call) || call.methodName().equals("then"))
              .filter(call -> isHarmless(call, depth))
              .isPresent()
          || (function.parent() instanceof Declaration property
              && property.name().startsWith("load"));
    } else if (around instanceof Call call) {
      return at.role() == Role.EXPRESSION
          || (isCore(call)
              && !Symbols.of(snapshot).resolve(call.callee()).name().equals("createComponent"))
          || call.methodName().equals("get")
          || call.methodName().startsWith("bootstrap")
          || call.callee().text().equals("bootstrapApplication");
    } else if (around instanceof Declaration declaration) {
      if (declaration.isConst()) {
        return References.of(snapshot).uses(declaration).stream()
            .allMatch(next -> next.isInType() || isHarmless(next, depth + 1));
      }
      return HARMLESS_KEYS.contains(declaration.name())
          || (declaration.name().equals("component")
              && around.parent() instanceof ObjectLiteral route
              && route.property("path").isPresent());
    }
    return around instanceof MemberAccess
        || around instanceof TypeReference
        || (around instanceof Binary binary
            && !binary.operator().isAssignment()
            && binary.operator() != Kind.BAR_BAR_TOKEN
            && binary.operator() != Kind.QUESTION_QUESTION_TOKEN
            && binary.operator() != Kind.AMPERSAND_AMPERSAND_TOKEN);
  }

  private boolean isCore(Call call) {
    return Symbols.of(snapshot)
        .resolve(
            call.methodName().equals("required") ? call.receiver().orElseThrow() : call.callee())
        .isFrom("@angular/core");
  }
}
