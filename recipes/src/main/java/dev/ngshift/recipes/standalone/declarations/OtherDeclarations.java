package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Deals with code that declares a class elsewhere than in a module or a test module. */
final class OtherDeclarations {

  private final Snapshot snapshot;

  OtherDeclarations(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Looks at a place where the class ends up that is no list of a module. */
  void check(Conversion plan, Node end) {
    boolean declares =
        Placements.keyOf(end).equals("declarations")
            || end.ancestor(
                    at ->
                        at.is(Kind.PROPERTY_ASSIGNMENT)
                            && ((Declaration) at).name().equals("declarations"))
                .isPresent();
    String file = FilePaths.name(end.file().path());
    List<Node> movable = movableEntries(plan, end);
    if (!movable.isEmpty()) {
      movable.forEach(plan.verdict::requireEditable);
      plan.inModuleOverrides.addAll(movable);
    } else if (declares && !end.isInTest()) {
      plan.verdict.manual(
          StandaloneReason.COMPUTED_MODULE_LIST,
          file + " declares " + plan.type.name() + " in a way that cannot be followed.",
          end);
    } else if (declares
        || (end.isInTest() && callTaking(end).filter(this::buildsModule).isPresent())) {
      plan.verdict.review(
          StandaloneReason.SPEC_BUILDS_MODULE,
          file + " hands " + plan.type.name() + " to a helper that builds a module around it.",
          end);
    }
  }

  /**
   * The entries for the class in the declarations that {@code overrideModule} gives a module, if
   * they can move to its imports. A real component would lose the scope that it has there.
   */
  private List<Node> movableEntries(Conversion plan, Node end) {
    if (!(end instanceof ArrayLiteral list
        && Placements.keyOf(list).equals("declarations")
        && list.parent().parent() instanceof ObjectLiteral metadata
        && metadata.isPlain())) {
      return List.of();
    }
    String how = Placements.keyOf(metadata);
    boolean takesImports =
        how.equals("add") || (how.equals("set") && metadata.property("imports").isPresent());
    if (!takesImports
        || metadata
            .parent()
            .parent()
            .passedTo()
            .filter(call -> Specs.of(snapshot).does(call, Testing.OVERRIDES))
            .isEmpty()) {
      return List.of();
    }
    Predicate<Node> names =
        name -> Symbols.of(snapshot).classOf(name).orElse(null) == plan.declaration();
    return list.elements().stream()
        .filter(
            entry ->
                entry instanceof Call mock
                    ? new Placements(snapshot).isMock(mock)
                        && mock.arguments().size() == 1
                        && names.test(mock.arguments().get(0))
                    : plan.type.sort() != AngularClass.Sort.COMPONENT && names.test(entry))
        .toList();
  }

  /** Moves an element from the {@code declarations} of some metadata to its {@code imports}. */
  static void moveToImports(Edits edits, Node entry) {
    edits
        .remove(entry)
        .addToArray(
            (ObjectLiteral) entry.parent().parent().parent(), "imports", Indentation.dedent(entry));
  }

  private static Optional<Call> callTaking(Node value) {
    Node at = value;
    while (at.parent() instanceof ObjectLiteral
        || at.parent() instanceof ArrayLiteral
        || !Placements.keyOf(at).isEmpty()) {
      at = at.parent();
    }
    return at.passedTo();
  }

  private boolean buildsModule(Call call) {
    Symbols symbols = Symbols.of(snapshot);
    Symbol callee = symbols.resolve(call.callee());
    if (Specs.of(snapshot).continues(call, Testing.BUILDS_MODULE)) {
      return true;
    }
    Optional<Declaration> helper =
        callee
            .declaredAs(Declaration.class)
            .or(
                () ->
                    call.receiver()
                        .flatMap(
                            receiver -> symbols.resolve(receiver).declaredAs(Declaration.class)));
    return helper
        .filter(
            it ->
                Holders.of(snapshot).declaringIn(it.file().path()).stream()
                    .anyMatch(
                        holder ->
                            holder.sort() == Holder.Sort.TEST_BED
                                && (it.contains(holder.anchor()) || it.script() != call.script())
                                && (!holder.isPlain()
                                    || holder.list("declarations").stream()
                                        .anyMatch(listing -> listing.entry().type().isEmpty()))))
        .isPresent();
  }
}
