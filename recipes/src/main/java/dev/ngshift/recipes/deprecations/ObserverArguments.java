package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ValueKind;
import dev.ngshift.recipes.shared.specs.MethodStubs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the positional callbacks of {@code subscribe} and {@code tap} into one observer. */
public final class ObserverArguments implements Recipe {
  private static final List<String> KEYS = List.of("next", "error", "complete");

  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "observer-arguments",
            "Passes one observer to subscribe and tap, in place of several callbacks",
            """
            Each callback goes under the name of its place, and places that hold `null` or `undefined` are left out. One
            callback alone is not deprecated, and stays.
            """)
        .withReasons(
            DeprecationReason.OBSERVER_COMES_FIRST,
            DeprecationReason.RECEIVER_MAY_BE_NO_OBSERVABLE,
            DeprecationReason.SPEC_STUBS_SUBSCRIBE)
        .withExamples(
            new Example(
                """
            import { Observable } from 'rxjs';

            export function show(prices: Observable<number>) {
              prices.subscribe(
                (price) => console.log(price),
                (problem) => console.error(problem),
              );
            }
            """,
                """
            import { Observable } from 'rxjs';

            export function show(prices: Observable<number>) {
              prices.subscribe({
                next: (price) => console.log(price),
                error: (problem) => console.error(problem),
              });
            }
            """));
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Stream<Node> subscribes =
        snapshot.scriptsMentioning("subscribe").stream()
            .flatMap(script -> script.identifiers("subscribe").stream())
            .filter(name -> name.role() == Role.NAME && name.parent() instanceof MemberAccess)
            .map(Node::parent);
    return Finding.all(
        Stream.concat(subscribes, References.of(snapshot).uses("rxjs", "tap").stream())
            .flatMap(callee -> callee.calledBy().stream())
            .filter(call -> call.arguments().size() > 1 && call.arguments().size() <= KEYS.size())
            .filter(call -> call.arguments().stream().noneMatch(it -> it.is(Kind.SPREAD_ELEMENT)))
            .toList(),
        call -> judge(snapshot, call).stream().toList());
  }

  private static Optional<Finding> judge(Snapshot snapshot, Call call) {
    Callee callee = Callees.of(snapshot).of(call);
    boolean tap = Symbols.of(snapshot).is(call.callee(), "rxjs", "tap");
    boolean traced = tap || isOfObservable(callee);
    Predicate<Node> isCallback =
        it -> ValueKind.NULLISH.fits(snapshot, it) || ValueKind.FUNCTION.fits(snapshot, it);
    boolean looksAlike =
        (callee instanceof Callee.Unknown || isUntyped(callee))
            && call.arguments().stream().allMatch(isCallback);
    Node first = call.arguments().get(0);
    if (!traced && !looksAlike && !(isUntyped(callee) && first instanceof FunctionLike)) {
      return Optional.empty();
    }
    Site site =
        Site.of(
            call.callee() instanceof MemberAccess method ? method.key() : call.callee(),
            Site.nameOf(call) + (tap ? " tap" : " subscribe"));
    if (!isCallback.test(first)
        && (ValueKind.OBJECT.fits(snapshot, first)
            || Types.of(snapshot).typeOf(first).nonNull() instanceof Type.Named)) {
      return Optional.of(
          Finding.manual(site, DeprecationReason.OBSERVER_COMES_FIRST).blockedBy(first));
    }
    List<Objection> doubts = new ArrayList<>();
    if (!isCallback.test(first)) {
      doubts.add(new Objection(DeprecationReason.OBSERVER_COMES_FIRST, first));
    }
    if (!traced && !(looksAlike && isUntyped(callee))) {
      doubts.add(new Objection(DeprecationReason.RECEIVER_MAY_BE_NO_OBSERVABLE, call.callee()));
    }
    if (!tap && call.callee() instanceof MemberAccess method) {
      MethodStubs.of(snapshot, method).stream()
          .filter(stub -> !ignoresArguments(stub))
          .limit(1)
          .forEach(stub -> doubts.add(new Objection(DeprecationReason.SPEC_STUBS_SUBSCRIBE, stub)));
    }
    return Optional.of(
        Objection.reviewOrSafe(
            doubts,
            site,
            "Passes the callbacks as one observer.",
            Fix.of(edits -> write(snapshot, call, edits))));
  }

  /** The {@code subscribe} of {@code Location} takes nothing but callbacks. */
  private static boolean isOfObservable(Callee callee) {
    return callee.has(StreamMethod.SUBSCRIBE)
        && callee instanceof Callee.Library library
        && !List.of(Api.ANY, "@angular/common").contains(library.api().module());
  }

  /**
   * Whether the receiver has no type, and no class of the workspace with such a method gets there.
   */
  private static boolean isUntyped(Callee callee) {
    return callee instanceof Callee.Library library && library.api().module().equals(Api.ANY);
  }

  private static boolean ignoresArguments(Node stub) {
    return stub.parent() instanceof Declaration member
        && member.initializer().orElse(member) instanceof FunctionLike function
        && function.parameters().isEmpty();
  }

  private static void write(Snapshot snapshot, Call call, Edits edits) {
    List<Node> arguments = call.arguments();
    SourceFile file = call.file();
    Span all = file.span(arguments.get(0).fullStart(), call.end() - 1);
    if (Comments.inside(call).stream()
        .anyMatch(
            comment ->
                all.contains(comment)
                    && arguments.stream().noneMatch(it -> it.span().contains(comment)))) {
      writeAroundComments(snapshot, arguments, all, edits);
      return;
    }
    List<String> entries =
        IntStream.range(0, arguments.size())
            .filter(i -> !ValueKind.NULLISH.fits(snapshot, arguments.get(i)))
            .mapToObj(i -> KEYS.get(i) + ": " + Indentation.dedent(arguments.get(i)))
            .toList();
    Layout layout = edits.layout(call);
    String observer =
        entries.isEmpty()
            ? ""
            : all.text().contains("\n")
                ? layout.lines("{}", entries)
                : layout.list("{}", entries, file.position(all.start()).column() + 1);
    edits.replace(all, Indentation.indent(observer, file.indentAt(all.start() - 1)));
  }

  /** Leaves every line where it is, so that each comment stays with its callback. */
  private static void writeAroundComments(
      Snapshot snapshot, List<Node> arguments, Span all, Edits edits) {
    Rewrite observer = new Rewrite(all);
    for (int i = 0; i < arguments.size(); i++) {
      Node argument = arguments.get(i);
      observer.replace(
          argument,
          KEYS.get(i)
              + ": "
              + (ValueKind.NULLISH.fits(snapshot, argument) ? "undefined" : argument.text()));
    }
    edits.replace(all, "{" + observer.text().replace("\r\n", "\n") + "}");
  }
}
