package dev.ngshift.recipes.misuse;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the mistakes with signals that compile, for code after the migration. */
public final class SignalMisuse implements Recipe {
  private static final String CORE = "@angular/core";
  private static final List<String> HOLD_STATE =
      List.of("signal", "linkedSignal", "computed", "input", "model");
  private static final List<String> QUERIES =
      List.of("viewChild", "viewChildren", "contentChild", "contentChildren");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "signal-misuse",
              "Finds signals that are not called, values changed in place, and effects that only copy",
              """
      An audit for code that uses signals. Each of these compiles, and is easily written by a team that is
      used to plain fields:

      - A signal that is tested, compared or shown without being called. The fix calls it, and as that changes
        what the code does, it is for review.
      - A change in place of what a signal holds, also in an `update` that returns the same object.
      - An `effect` that does nothing but set signals from other signals.
      """)
          .needing(16, 0)
          .withReasons(Misuse.values())
          .withExamples(
              new Example(
                  """
      import { Component, signal } from '@angular/core';

      @Component({ selector: 'app-save', template: '<button [disabled]="busy">Save</button>' })
      export class Save {
        busy = signal(false);
      }
      """,
                  """
      import { Component, signal } from '@angular/core';

      @Component({ selector: 'app-save', template: '<button [disabled]="busy()">Save</button>' })
      export class Save {
        busy = signal(false);
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    References references = References.of(snapshot);
    List<Declaration> state =
        holdersOf(
            Stream.concat(
                HOLD_STATE.stream().flatMap(name -> references.uses(CORE, name).stream()),
                references.uses(CORE + "/rxjs-interop", "toSignal").stream()));
    List<Declaration> queries =
        holdersOf(QUERIES.stream().flatMap(name -> references.uses(CORE, name).stream()));
    return Stream.of(
            Finding.all(
                Stream.concat(state.stream(), queries.stream()).toList(),
                signal -> uncalled(snapshot, signal)),
            Finding.all(state, signal -> changedInPlace(snapshot, signal)),
            Finding.all(references.uses(CORE, "effect"), effect -> copying(snapshot, effect)))
        .flatMap(List::stream)
        .toList();
  }

  /** The fields and variables that hold a signal from the start, and never anything else. */
  private static List<Declaration> holdersOf(Stream<Node> factories) {
    return factories
        .flatMap(
            factory -> factory.accessedBy().<Node>map(it -> it).orElse(factory).calledBy().stream())
        .filter(call -> call.wrapped().role() == Role.INITIALIZER)
        .flatMap(call -> call.wrapped().parent().as(Declaration.class).stream())
        .filter(
            it ->
                (it.is(Kind.PROPERTY_DECLARATION) || it.isConst())
                    && !it.isOptional()
                    && it.type().filter(type -> type.is(Kind.UNION_TYPE)).isEmpty())
        .toList();
  }

  private static Stream<Term> readsOf(Snapshot snapshot, Declaration signal) {
    return CallGraph.of(snapshot).usesOf(signal).stream()
        .filter(
            use ->
                use.certain()
                    && !use.isWrite()
                    && !use.isInTest()
                    && !(use.syntax() instanceof Declaration))
        .map(Term::new);
  }

  private static Site siteOf(Located place, Declaration signal) {
    return Site.of(place, Site.of(signal).symbol());
  }

  /** Behind {@code ?.} it is the receiver that may be tested. */
  private static List<Finding> uncalled(Snapshot snapshot, Declaration signal) {
    return readsOf(snapshot, signal)
        .filter(read -> !read.text().contains("?.") && new Uncalled(snapshot).wantsValue(read))
        .map(
            read ->
                Finding.review(
                    siteOf(read, signal),
                    Misuse.SIGNAL_NOT_CALLED,
                    Fix.of(edits -> edits.suffix(read, "()"))))
        .toList();
  }

  private static List<Finding> changedInPlace(Snapshot snapshot, Declaration signal) {
    return readsOf(snapshot, signal)
        .flatMap(
            read -> read.calledBy().map(Stream::of).orElseGet(() -> keptByUpdate(snapshot, read)))
        .flatMap(value -> changeIn(snapshot, value).stream())
        .map(change -> Finding.manual(siteOf(change, signal), Misuse.SIGNAL_VALUE_CHANGED_IN_PLACE))
        .toList();
  }

  /** The uses of the old value in an {@code update} that returns it. */
  private static Stream<Term> keptByUpdate(Snapshot snapshot, Term signal) {
    return signal
        .around()
        .filter(access -> access.name().equals("update"))
        .flatMap(Term::calledBy)
        .stream()
        .flatMap(call -> call.arguments().stream())
        .flatMap(
            argument ->
                argument.syntax() instanceof FunctionLike callback
                    ? callback.parameters().stream()
                    : Stream.empty())
        .filter(
            old ->
                ((FunctionLike) old.parent())
                    .returned().stream().anyMatch(result -> result.text().equals(old.name())))
        .flatMap(old -> CallGraph.of(snapshot).usesOf(old).stream().map(Term::new));
  }

  /** A library's object, such as a form or an element, is there to be changed. */
  private static Optional<Mutation> changeIn(Snapshot snapshot, Term value) {
    Type type = value.type(snapshot).nonNull();
    if (type == Type.Opaque.FOREIGN
        || (type instanceof Type.Named named
            && (named.symbol() instanceof Symbol.Imported
                || named.symbol().name().endsWith("Element")))) {
      return Optional.empty();
    }
    return value
        .mutation(snapshot)
        .or(
            () ->
                value
                    .around()
                    .filter(part -> part.receiver().filter(value::equals).isPresent())
                    .flatMap(part -> changeIn(snapshot, part)));
  }

  private static List<Finding> copying(Snapshot snapshot, Node effect) {
    FunctionLike callback =
        effect
            .calledBy()
            .flatMap(call -> call.argument(0))
            .flatMap(it -> it.as(FunctionLike.class))
            .orElse(null);
    if (callback == null || effect.isInTest()) {
      return List.of();
    }
    List<Touch> touches = Effects.of(snapshot).ofCalling(callback).touches().toList();
    boolean copies =
        Stream.of(Touch.Sort.READS_SIGNAL, Touch.Sort.WRITES_SIGNAL)
                .allMatch(sort -> touches.stream().anyMatch(it -> it.is(sort)))
            && touches.stream()
                .allMatch(
                    it ->
                        it.is(Touch.Sort.READS_SIGNAL)
                            || it.is(Touch.Sort.READS_STATE)
                            || (it.is(Touch.Sort.WRITES_SIGNAL) && callback.contains(it.place())));
    return copies
        ? List.of(
            Finding.manual(
                Site.of(effect, Site.nameOf(effect) + " effect"), Misuse.EFFECT_ONLY_COPIES_STATE))
        : List.of();
  }
}
