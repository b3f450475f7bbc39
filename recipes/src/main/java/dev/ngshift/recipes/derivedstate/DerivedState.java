package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.SignalReason;
import dev.ngshift.recipes.shared.signals.Verdict;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the getters, input setters and change hooks that only calculate values into signals. */
public final class DerivedState implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "derived-state",
              "Turns getters, input setters and ngOnChanges that only calculate into computed()",
              """
      A getter that calculates from signals alone becomes a `computed`. An input's setter that only assigns fields
      becomes an `input()`, and an `ngOnChanges` that only assigns fields goes. Each such field becomes a `computed`, or
      from Angular 19 a `linkedSignal` if other code assigns it too. Conditions, constants, and methods that nothing
      else calls are followed. Every read becomes a call. The recipe never writes an `effect`.

      A setter does not run for an input that is not bound, so its fields keep their defaults while the input is
      `undefined`; where every instance provably gets the input, it is `input.required`.

      A `computed` keeps its result until a signal changes. So a fix needs review if an object that the calculation
      reads may change in place, if it reads a signal that it used to sample, or if a field kept its earlier value on
      some path. Code that has side effects or reads plain fields stays. Run `signal-inputs` first, as the set
      `signals` does.
      """)
          .needing(16, 0)
          .withReasons(
              Stream.<Reason>concat(
                      Stream.of(DerivedReason.values()),
                      Stream.of(
                          FieldReason.DIRECTIVE_BUILT_WITH_NEW,
                          FieldReason.FIELD_IN_CONTRACT,
                          FieldReason.FIELD_TAKEN_BY_KEY,
                          FieldReason.FIELD_NAMED_BY_SPY_OR_TYPE,
                          FieldReason.FIELD_USED_BEFORE_DECLARED,
                          FieldReason.READ_CANNOT_BECOME_CALL,
                          FieldReason.STAND_IN_LACKS_SIGNAL,
                          SignalReason.MESSAGE_ID_CHANGES))
                  .toArray(Reason[]::new))
          .withExamples(
              new Example(
                  """
          import { Component, OnChanges, input } from '@angular/core';

          @Component({
            selector: 'app-price',
            template: '{{ gross }} {{ note }}',
          })
          export class Price implements OnChanges {
            readonly net = input.required<number>();
            gross = 0;

            get note(): string {
              return this.net() > 100 ? 'free delivery' : '';
            }

            ngOnChanges() {
              this.gross = this.net() * 1.2;
            }
          }
          """,
                  """
          import { Component, computed, input } from '@angular/core';

          @Component({
            selector: 'app-price',
            template: '{{ gross() }} {{ note() }}',
          })
          export class Price {
            readonly net = input.required<number>();
            readonly gross = computed(() => this.net() * 1.2);

            readonly note = computed<string>(() => this.net() > 100 ? 'free delivery' : '');
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<FunctionLike> members =
        AngularClasses.of(snapshot).all().stream()
            .filter(type -> !type.isInTest())
            .flatMap(type -> type.declaration().children(FunctionLike.class).stream())
            .filter(it -> it.isAccessor() || it.name().equals("ngOnChanges"))
            .toList();
    return SpecDoubts.ofSpies(
        snapshot,
        Finding.all(
            members,
            it -> judge(snapshot, it).map(verdict -> verdict.at(Site.of(it))).stream().toList()));
  }

  /** The verdict on a member; empty if it derives nothing, and so is no site. */
  private static Optional<Verdict> judge(Snapshot snapshot, FunctionLike member) {
    if (member.is(Kind.GET_ACCESSOR)) {
      return Optional.of(new GetterCheck(snapshot, member))
          .filter(GetterCheck::isOverSignals)
          .map(GetterCheck::verdict);
    }
    Optional<Body> deriving =
        Optional.of(new Body(snapshot, member)).filter(body -> !body.assignments.isEmpty());
    if (!member.isAccessor()) {
      return deriving.map(
          body -> body.others.isEmpty() ? new HookCheck(snapshot, body).verdict() : doesMore(body));
    }
    return deriving.flatMap(
        body ->
            inputOf(snapshot, member)
                .map(
                    input ->
                        body.others.isEmpty()
                            ? new SetterCheck(input, body).verdict()
                            : doesMore(body)));
  }

  private static Verdict doesMore(Body body) {
    return Verdict.manual(DerivedReason.DOES_MORE_THAN_DERIVE, body.others.get(0));
  }

  private static Optional<DecoratedField> inputOf(Snapshot snapshot, FunctionLike setter) {
    return setter.owner().orElseThrow().members().stream()
        .filter(it -> it.name().equals(setter.name()) && setter.parameters().size() == 1)
        .flatMap(
            it ->
                Symbols.of(snapshot).decorators(it, "Input").stream()
                    .map(decorator -> new DecoratedField(snapshot, it, decorator)))
        .findFirst();
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return FieldFamily.modern(snapshot, "computed", "linkedSignal");
  }
}
