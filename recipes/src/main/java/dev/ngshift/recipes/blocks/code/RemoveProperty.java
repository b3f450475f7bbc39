package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.ModuleName;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Removes a key from the metadata of a decorator, or from the options of a function. */
public final class RemoveProperty implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "remove-property",
            "Removes a key from metadata or options",
            """
        Removes `key` from the object literals that are passed to the decorators, functions or classes `of`, from `module`, or
        to their static methods. With `value`, only where it is spelled so. Options that are left empty go too. An object
        with a spread before the key is `manual`, since another value could show through.
        """)
        .withReasons(BlockReason.REPLACEMENT_DOES_NOT_FIT);
  }

  @Override
  public List<String> keys() {
    return List.of("key", "of", "module", "value");
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    String key = TypeName.identifier(settings.get("key"));
    ModuleName module = ModuleName.optional(settings, "module");
    List<TypeName> takers =
        settings.get("of").oneOrMore().stream()
            .map(name -> new TypeName(TypeName.identifier(name), module))
            .toList();
    Optional<String> value = settings.find("value").map(it -> Site.compact(it.text()));
    return snapshot ->
        Finding.each(
            snapshot.scriptsMentioning(key).stream()
                .flatMap(script -> script.mentions(key).stream())
                .filter(name -> name.role() == Role.NAME)
                .flatMap(name -> name.parent().as(Declaration.class).stream())
                .filter(property -> property.parent() instanceof ObjectLiteral)
                .filter(
                    property ->
                        value.isEmpty()
                            || property
                                .initializer()
                                .map(it -> Site.compact(it.text()))
                                .equals(value))
                .filter(
                    property ->
                        property
                            .parent()
                            .passedTo()
                            .filter(call -> isOneOf(snapshot, call, takers))
                            .isPresent())
                .toList(),
            RemoveProperty::remove);
  }

  private static boolean isOneOf(Snapshot snapshot, Call call, List<TypeName> takers) {
    return Stream.concat(Stream.of(call.callee()), call.receiver().stream())
        .map(Symbols.of(snapshot)::resolve)
        .anyMatch(symbol -> takers.stream().anyMatch(taker -> taker.is(snapshot, symbol)));
  }

  private static Finding remove(Declaration property) {
    Node object = property.parent();
    Site site = Site.of(property, Site.nameOf(object) + " " + property.name());
    if (object.children().stream()
        .anyMatch(it -> it.is(Kind.SPREAD_ASSIGNMENT) && it.start() < property.start())) {
      return Finding.manual(site, BlockReason.REPLACEMENT_DOES_NOT_FIT)
          .because("The spread before " + property.name() + " may give it another value.");
    }
    List<Node> arguments = object.passedTo().orElseThrow().arguments();
    boolean emptiesOptions =
        object.children().size() == 1
            && arguments.size() > 1
            && arguments.indexOf(object) == arguments.size() - 1;
    return Finding.safe(
        site,
        "Removes " + property.name() + ".",
        Fix.of(edits -> edits.remove(emptiesOptions ? object : property)));
  }
}
