package dev.ngshift.engine.model;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Result;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Names the members of types that the workspace does not declare, as the catalogue knows them. */
final class LibraryMembers {
  /** Global types that say nothing of an object's class. */
  private static final Set<String> VAGUE =
      Set.of(
          "",
          "Object",
          "Record",
          "ReturnType",
          "InstanceType",
          "Awaited",
          "Extract",
          "Exclude",
          "Parameters",
          "Iterable",
          "ArrayLike",
          "PromiseLike");

  private final Symbols symbols;
  private final Catalogue catalogue;

  LibraryMembers(Snapshot snapshot) {
    this.symbols = Symbols.of(snapshot);
    this.catalogue = Catalogue.of(snapshot.workspace());
  }

  static Optional<Api> export(Symbol symbol) {
    if (symbol instanceof Symbol.Imported imported) {
      return Optional.of(Api.exported(imported.module(), imported.name()));
    }
    return symbol instanceof Symbol.Global && !symbol.name().isEmpty()
        ? Optional.of(Api.global(symbol.name()))
        : Optional.empty();
  }

  Optional<Api> member(Type owner, String name) {
    if (owner instanceof Type.Static statics) {
      return export(statics.symbol()).map(it -> it.dot(name));
    }
    if (owner instanceof Type.Named named) {
      return named.symbol() instanceof Symbol.Global && VAGUE.contains(named.symbol().name())
          ? Optional.empty()
          : declared(named.symbol(), name);
    }
    if (owner instanceof Type.Primitive primitive && primitive.name().equals("string")) {
      return Optional.of(Api.global("String").dot(name));
    }
    return owner instanceof Type.Primitive || owner == Type.Opaque.FOREIGN
        ? Optional.of(Api.onAnyBuiltIn(name))
        : Optional.empty();
  }

  /** A class that the catalogue lacks may inherit the member from one that it has. */
  private Optional<Api> declared(Symbol owner, String name) {
    Optional<Api> own = export(owner).map(it -> it.dot(name));
    if (own.isEmpty()
        || own.get().module().startsWith("@angular/")
        || !catalogue.about(own.get()).isEmpty()) {
      return own;
    }
    return symbols
        .declaration(owner)
        .flatMap(it -> it.as(ClassDeclaration.class))
        .filter(type -> type.member(name).isEmpty())
        .flatMap(ClassDeclaration::extended)
        .flatMap(base -> export(symbols.resolve(base)))
        .map(base -> base.dot(name))
        .or(() -> own);
  }

  /** The type that the catalogue gives for a call or a property, where nothing better is known. */
  Type orListed(Type inferred, Optional<Api> api, Result sort) {
    return inferred != Type.Opaque.UNKNOWN
        ? inferred
        : api.flatMap(it -> catalogue.about(it).value(sort))
            .map(LibraryMembers::parse)
            .orElse(inferred);
  }

  private static Type parse(String written) {
    if (written.isEmpty()) {
      return Type.Opaque.UNKNOWN;
    }
    int open = written.indexOf('<');
    String name = open < 0 ? written : written.substring(0, open);
    List<Type> arguments =
        open < 0 ? List.of() : List.of(parse(written.substring(open + 1, written.length() - 1)));
    int colon = name.indexOf(':');
    if (colon >= 0) {
      return new Type.Named(
          new Symbol.Imported(name.substring(0, colon), name.substring(colon + 1)), arguments);
    }
    return Character.isLowerCase(name.charAt(0))
        ? new Type.Primitive(name)
        : new Type.Named(new Symbol.Global(name), arguments);
  }
}
