package dev.ngshift.engine.model.bundles;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Provides;
import dev.ngshift.engine.model.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One token that a provider sets. Tokens are told apart by name alone, so two may be taken for one.
 *
 * @param token by the entry point that it is imported from, where it is a library's
 * @param source equal for two providers if either would do in the other's place
 * @param service the class of a library that it creates
 */
public record Provision(Api token, Form form, String source, Optional<Definition> service) {
  /** A provider that could not be read, and may be of any token. */
  public static final Provision UNKNOWN = of(Api.exported("", ""), Form.MADE, "");

  /** How the token gets its value. */
  public enum Form {
    /** Each injector makes its own. */
    MADE,
    /** It is one value, the same in every injector. */
    VALUE,
    /** It is that of the injector above, if that has one. */
    INHERITED,
    /** It is added to those of the token's other providers. */
    MULTI
  }

  public static Provision of(Api token, Form form, String source) {
    return new Provision(token, form, source, Optional.empty());
  }

  /** Those that the catalogue lists for a function; empty if it is silent. */
  public static Optional<List<Provision>> listedFor(Snapshot snapshot, Api function) {
    Facts facts = Catalogue.of(snapshot.workspace()).about(function);
    return facts
        .answer(Provides.class)
        .map(
            any ->
                Stream.concat(
                        listed(facts.value(Provides.ONE), Form.MADE, function),
                        listed(facts.value(Provides.MANY), Form.MULTI, function))
                    .toList());
  }

  private static Stream<Provision> listed(Optional<String> names, Form form, Api function) {
    return names.stream()
        .flatMap(text -> Stream.of(text.split(" +")))
        .map(name -> of(Api.exported(function.module(), name), form, function.toString()));
  }

  public String name() {
    return token.member();
  }

  public boolean isUnknown() {
    return name().isEmpty();
  }

  public boolean isMulti() {
    return form == Form.MULTI;
  }

  /** Whether another sets the same token, so that it matters which comes last. */
  public boolean rivals(Provision other) {
    return !isUnknown()
        && name().equals(other.name())
        && (isMulti() || !source.equals(other.source));
  }
}
