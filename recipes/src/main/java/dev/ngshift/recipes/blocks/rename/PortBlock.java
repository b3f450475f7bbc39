package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Renames an input or an output. */
public abstract sealed class PortBlock implements BuildingBlock {
  /** {@code rename-input}. */
  public static final class RenameInput extends PortBlock {
    public RenameInput() {
      super(Port.INPUT);
    }
  }

  /** {@code rename-output}. */
  public static final class RenameOutput extends PortBlock {
    public RenameOutput() {
      super(Port.OUTPUT);
    }
  }

  private final Port port;

  private PortBlock(Port port) {
    this.port = port;
  }

  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "rename-" + port.word(),
            "Renames an " + port.word() + " of a component or directive",
            """
        Renames the binding `from` to `to` on the elements that `class` really matches, in every spelling. If the workspace
        declares it, its alias, or else its member, is renamed too; a member that must keep its name gets an alias.
        A two-way binding takes the output along with the input,
        and becomes two bindings if only its output is renamed.
        """)
        .withReasons(
            BlockReason.NEW_NAME_TAKEN,
            BlockReason.NAME_IS_SHARED,
            BlockReason.SPELLING_CANNOT_BE_RENAMED);
  }

  @Override
  public List<String> keys() {
    return List.of("class", "module", "from", "to");
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    TypeName type = TypeName.of(settings, "class");
    Names names =
        Names.of(
            settings,
            name -> name.matches("[A-Za-z_$][\\w$-]*"),
            "the name of a binding, without brackets");
    return snapshot -> {
      Changes changes = names.changes("the " + port.word() + " ");
      List<Declaration> members =
          type.inWorkspace(snapshot).stream()
              .flatMap(
                  owner ->
                      Declarables.of(snapshot)
                          .get(owner)
                          .map(it -> port.of(it).get(names.from()))
                          .flatMap(member -> Hierarchy.of(snapshot).member(owner, member))
                          .stream())
              .toList();
      members.forEach(member -> changes.declaredAt(Site.of(member)));
      members.forEach(member -> renameDeclared(snapshot, member, port, names, changes));
      if (members.isEmpty()) {
        new BindingRename(snapshot, Targets.of(snapshot, type), port, names, changes).rename();
      }
      return changes.findings();
    };
  }

  /**
   * Renames the alias of a member if it has one, and else the member; one that must keep its name
   * gets an alias.
   */
  static void renameDeclared(
      Snapshot snapshot, Declaration member, Port port, Names names, Changes changes) {
    ClassDeclaration owner = member.owner().orElseThrow();
    Optional<Span> alias =
        Port.aliasOf(snapshot, member)
            .filter(literal -> literal.value().equals(names.from()))
            .map(literal -> literal.content().span(0, names.from().length()))
            .or(
                () ->
                    port.listedIn(
                            snapshot,
                            AngularClasses.of(snapshot).get(owner).flatMap(AngularClass::metadata))
                        .filter(
                            listed -> listed.value().matches(".*: *" + Pattern.quote(names.from())))
                        .map(
                            listed ->
                                listed
                                    .content()
                                    .span(
                                        listed.value().length() - names.from().length(),
                                        listed.value().length()))
                        .findFirst());
    boolean named = member.name().equals(names.from());
    if (alias.isEmpty()
        && named
        && Lexical.isIdentifier(names.to())
        && canBeRenamed(snapshot, member, names)) {
      new MemberRename(snapshot, names, changes).declared(member);
      return;
    }
    if (alias.isPresent()) {
      changes.replace(Site.of(member), alias.get(), names.to());
    } else if (!named || !addAlias(snapshot, member, port, names.to(), changes)) {
      changes.block(Site.of(member), BlockReason.SPELLING_CANNOT_BE_RENAMED);
    }
    Targets targets = Targets.of(snapshot, owner);
    new BindingRename(snapshot, targets, port, names, changes).rename();
    if (port == Port.INPUT && Declarables.of(snapshot).publicName(member, false).isPresent()) {
      new BindingRename(snapshot, targets, Port.OUTPUT, names.withSuffix("Change"), changes)
          .rename();
    }
  }

  private static boolean canBeRenamed(Snapshot snapshot, Declaration member, Names names) {
    Changes trial = names.changes("");
    trial.declaredAt(Site.of(member));
    new MemberRename(snapshot, names, trial).declared(member);
    return !trial.isBlocked();
  }

  /**
   * Gives a member, and its overrides, an alias in their decorators; whether all have a place for
   * one.
   */
  private static boolean addAlias(
      Snapshot snapshot, Declaration member, Port port, String alias, Changes changes) {
    List<Call> calls =
        MemberUses.of(snapshot).family(member).stream()
            .flatMap(
                each ->
                    Symbols.of(snapshot)
                        .decorators(each, Identifiers.capitalize(port.word()))
                        .stream())
            .flatMap(decorator -> decorator.call().stream())
            .toList();
    for (Call call : calls) {
      if (call.arguments().isEmpty()) {
        changes.add(
            Site.of(member), edits -> edits.addLast(call, edits.layout(call).string(alias)));
      } else if (call.arguments().get(0) instanceof ObjectLiteral options) {
        changes.add(
            Site.of(member),
            edits -> edits.put(options, "alias", edits.layout(call).string(alias)));
      } else {
        return false;
      }
    }
    return !calls.isEmpty();
  }
}
