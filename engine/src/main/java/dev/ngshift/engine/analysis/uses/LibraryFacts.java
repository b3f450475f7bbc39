package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Fact;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.MemberAccess;
import java.util.Optional;

/**
 * Reads what the catalogue says of a call. Unlike {@link Callees} it does not ask where instances
 * go, so it can serve those who answer that.
 */
record LibraryFacts(Snapshot snapshot) {
  /** The answer for a call; for a method of an unknown object, that for its name. */
  <F extends Enum<F> & Fact> Optional<F> answer(Call call, Class<F> question) {
    Symbols symbols = Symbols.of(snapshot);
    Types types = Types.of(snapshot);
    Optional<Api> api =
        Types.export(symbols.resolve(call.callee())).map(it -> call.isNew() ? it.dot(Api.NEW) : it);
    if (api.isEmpty()
        && call.callee().unwrapped() instanceof MemberAccess method
        && CallGraph.of(snapshot).functionsNamedBy(method).isEmpty()) {
      Optional<Api> member =
          types.libraryMember(types.typeOf(method.receiver()).nonNull(), method.name());
      api =
          member
              .filter(it -> answer(it, question).isPresent())
              .or(
                  () ->
                      Types.export(symbols.resolve(method.receiver()))
                          .map(it -> it.dot(method.name()))
                          .filter(it -> answer(it, question).isPresent()))
              .or(() -> Optional.of(Api.onAnything(method.name())));
    }
    return api.flatMap(it -> answer(it, question));
  }

  private <F extends Enum<F> & Fact> Optional<F> answer(Api api, Class<F> question) {
    return Catalogue.of(snapshot.workspace()).about(api).answer(question);
  }
}
