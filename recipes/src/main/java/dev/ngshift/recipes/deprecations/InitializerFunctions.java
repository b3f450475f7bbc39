package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.analysis.effects.Level;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Replaces providers of the initializer tokens with {@code provideAppInitializer} and its sibling.
 */
public final class InitializerFunctions implements Recipe {
  private static final String CORE = "@angular/core";

  private enum Token {
    APP_INITIALIZER("provideAppInitializer"),
    ENVIRONMENT_INITIALIZER("provideEnvironmentInitializer");

    private final String function;

    Token(String function) {
      this.function = function;
    }
  }

  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "initializer-functions",
            "Replaces APP_INITIALIZER and ENVIRONMENT_INITIALIZER with their provide functions",
            """
            The new functions take the initializer itself, so a factory is called inside it, with `inject()` for its `deps`.
            Factories used to run before the first initializer. Where there are several initializers, a fix is therefore
            `safe` only if the factory and the creation of its dependencies neither read nor change anything.
            """)
        .needing(19, 0)
        .withReasons(
            DeprecationReason.INITIALIZER_HAS_OTHER_FORM,
            DeprecationReason.FACTORY_RUNS_LATER,
            DeprecationReason.INITIALIZER_MAY_NOT_COMPILE)
        .withExamples(
            new Example(
                """
            import { APP_INITIALIZER, ApplicationConfig } from '@angular/core';
            import { Settings } from './settings';

            export const config: ApplicationConfig = {
              providers: [
                {
                  provide: APP_INITIALIZER,
                  useFactory: (settings: Settings) => () => settings.load(),
                  deps: [Settings],
                  multi: true,
                },
              ],
            };
            --- settings.ts
            export class Settings {
              async load() {}
            }
            """,
                """
            import { ApplicationConfig, inject, provideAppInitializer } from '@angular/core';
            import { Settings } from './settings';

            export const config: ApplicationConfig = {
              providers: [
                provideAppInitializer(() => {
                  const settings = inject(Settings);
                  return settings.load();
                }),
              ],
            };
            """));
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Stream.of(Token.values())
        .flatMap(
            token ->
                Finding.each(
                    References.of(snapshot).uses(CORE, token.name()),
                    use -> judge(snapshot, token, use))
                    .stream())
        .toList();
  }

  private static Finding judge(Snapshot snapshot, Token token, Node use) {
    Site site = Site.of(use, Site.nameOf(use) + " " + token.name());
    Initializer initializer = Initializer.of(snapshot, use).orElse(null);
    if (initializer == null) {
      return Finding.manual(site, DeprecationReason.INITIALIZER_HAS_OTHER_FORM);
    }
    ObjectLiteral provider = initializer.provider();
    List<Objection> doubts = new ArrayList<>();
    if (hasOthers(snapshot, token, use)) {
      initializer
          .preparation()
          .first(touch -> touch.level() != Level.NONE)
          .ifPresent(
              touch -> doubts.add(new Objection(DeprecationReason.FACTORY_RUNS_LATER, touch)));
    }
    narrowPlace(snapshot, provider, new HashSet<>())
        .or(() -> token == Token.APP_INITIALIZER ? initializer.oddResult() : Optional.empty())
        .ifPresent(
            place ->
                doubts.add(new Objection(DeprecationReason.INITIALIZER_MAY_NOT_COMPILE, place)));
    return Objection.reviewOrSafe(
        doubts,
        site,
        "Uses " + token.function + ".",
        Fix.of(
            edits -> {
              String comments =
                  Comments.inside(provider).stream()
                      .filter(comment -> !initializer.value().span().contains(comment))
                      .map(comment -> comment.text().replace("\r\n", "\n") + "\n")
                      .collect(Collectors.joining());
              String call =
                  edits.use(provider, CORE, token.function)
                      + "("
                      + initializer.spelled(edits)
                      + ")";
              edits.replace(
                  provider,
                  Indentation.indent(comments + call, provider.file().indentAt(provider.start())));
            }));
  }

  private static boolean hasOthers(Snapshot snapshot, Token token, Node use) {
    return Stream.of(token.name(), token.function)
        .flatMap(name -> References.of(snapshot).uses(CORE, name).stream())
        .anyMatch(
            other -> !other.equals(use) && (!other.isInTest() || other.script() == use.script()));
  }

  /**
   * A place that a provider gets to, and that is not known to take {@code EnvironmentProviders}.
   */
  private static Optional<Node> narrowPlace(Snapshot snapshot, Node providers, Set<Node> seen) {
    Node around = providers.parent();
    if (around instanceof ArrayLiteral || around.is(Kind.SPREAD_ELEMENT)) {
      return narrowPlace(snapshot, around, seen);
    }
    if (around instanceof Declaration variable && variable.is(Kind.VARIABLE_DECLARATION)) {
      return variable.type().isPresent()
          ? variable
              .type()
              .filter(
                  type ->
                      type.descendants(Identifier.class).stream()
                          .noneMatch(name -> name.name().equals("EnvironmentProviders")))
          : References.of(snapshot).uses(variable).stream()
              .filter(seen::add)
              .flatMap(use -> narrowPlace(snapshot, use, seen).stream())
              .findFirst();
    }
    boolean ofEnvironment =
        around instanceof Declaration property
            && property.name().equals("providers")
            && around.parent() instanceof ObjectLiteral
            && around
                .parent()
                .passedTo()
                .map(call -> Symbols.of(snapshot).resolve(call.receiver().orElse(call.callee())))
                .filter(
                    taker ->
                        Stream.of("Component", "Directive", "Injector").anyMatch(taker::isCore))
                .isEmpty();
    return ofEnvironment ? Optional.empty() : Optional.of(providers);
  }
}
