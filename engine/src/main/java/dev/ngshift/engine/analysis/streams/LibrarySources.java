package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Emits;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Describes the streams that a library makes, and the arrays and promises that pass for one. */
final class LibrarySources {
  private final Snapshot snapshot;
  private final Steps steps;
  private final Catalogue catalogue;
  private final boolean requestsMayAnswerAtOnce;

  LibrarySources(Snapshot snapshot, Steps steps) {
    this.snapshot = snapshot;
    this.steps = steps;
    this.catalogue = Catalogue.of(snapshot.workspace());
    this.requestsMayAnswerAtOnce = hasResponseCache(snapshot);
  }

  /** Hydration has a cache, and so may a workspace that builds responses of its own. */
  private static boolean hasResponseCache(Snapshot snapshot) {
    return Stream.of("provideClientHydration", "TransferHttpCacheModule")
            .anyMatch(name -> !snapshot.scriptsMentioning(name).isEmpty())
        || Stream.of("HttpInterceptor", "HttpInterceptorFn", "HttpHandlerFn", "HttpBackend")
            .flatMap(name -> snapshot.scriptsMentioning(name).stream())
            .anyMatch(
                script ->
                    !script.isInTest()
                        && !(script.identifiers("of").isEmpty()
                            && script.identifiers("HttpResponse").isEmpty()));
  }

  static StreamDescription promise(Located place) {
    return StreamDescription.of(
        new Source(Origin.PROMISE, place, Facts.NONE), EnumSet.of(Emits.LATER, Emits.FINITE));
  }

  /** Empty for what the catalogue does not list. */
  Optional<StreamDescription> of(Node node) {
    Callees callees = Callees.of(snapshot);
    Facts own =
        node instanceof Call call
            ? callees.of(call).facts()
            : Types.export(Symbols.of(snapshot).resolve(node))
                .map(catalogue::about)
                .orElseGet(
                    () ->
                        node instanceof MemberAccess access
                            ? callees.accessed(access).facts()
                            : Facts.NONE);
    return listed(node, own).or(() -> byType(node));
  }

  /** An object such as a store is a stream itself, which its {@code subscribe} describes. */
  private Optional<StreamDescription> byType(Node node) {
    Type type = Types.of(snapshot).typeOf(node).nonNull();
    if (steps.isArray(node)) {
      return Optional.of(
          StreamDescription.of(
              new Source(Origin.CONSTANT, node, Facts.NONE),
              EnumSet.of(Emits.AT_ONCE, Emits.FINITE)));
    }
    if (!(type instanceof Type.Named named)) {
      return Optional.empty();
    }
    return named.symbol().equals(new Symbol.Global("Promise"))
        ? Optional.of(promise(node))
        : Types.export(named.symbol())
            .flatMap(api -> listed(node, catalogue.about(api.dot("subscribe"))));
  }

  private Optional<StreamDescription> listed(Node node, Facts facts) {
    Origin origin = facts.answer(Origin.class).orElse(null);
    if (origin == null) {
      return Optional.empty();
    }
    Set<Emits> emits = EnumSet.allOf(Emits.class);
    emits.removeIf(fact -> !facts.has(fact));
    List<Node> arguments = node instanceof Call call ? call.arguments() : List.of();
    if (origin == Origin.REQUEST && (requestsMayAnswerAtOnce || reportsEvents(arguments))) {
      emits.add(Emits.MAYBE_AT_ONCE);
    }
    // With a second number, timer repeats.
    if (origin == Origin.CLOCK && arguments.size() > 1 && !steps.isScheduler(arguments.get(1))) {
      emits.remove(Emits.FINITE);
      emits.add(Emits.ENDLESS);
    }
    boolean asyncEmitter =
        node instanceof Call call
            && Callees.of(snapshot).of(call).is("@angular/core", "EventEmitter", Api.NEW)
            && arguments.stream().anyMatch(it -> !it.is(Kind.FALSE_KEYWORD));
    if (asyncEmitter || arguments.stream().anyMatch(steps::isScheduler)) {
      emits.add(Emits.LATER);
      emits.remove(Emits.AT_ONCE);
    }
    return Optional.of(StreamDescription.of(new Source(origin, node, facts), emits));
  }

  /** The event that says that a request is sent comes during {@code subscribe}. */
  private static boolean reportsEvents(List<Node> arguments) {
    return arguments.stream()
        .flatMap(
            it -> it.as(ObjectLiteral.class).flatMap(options -> options.value("observe")).stream())
        .anyMatch(it -> it.text().contains("events"));
  }
}
