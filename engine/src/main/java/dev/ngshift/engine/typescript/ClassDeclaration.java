package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A class, declared or written as an expression. */
@Released
public final class ClassDeclaration extends Declaration {
  private @Nullable List<TypeReference> bases;

  ClassDeclaration(Kind kind, Place place) {
    super(kind, place);
  }

  /** The fields, methods, accessors and constructors in its body. */
  public List<Declaration> members() {
    List<Declaration> members = children(Declaration.class);
    members.removeIf(child -> child.role() != Role.MEMBERS);
    return members;
  }

  /** Its members, and the parameter properties of its constructor. */
  public List<Declaration> properties() {
    return file()
        .memo()
        .get(
            this,
            () -> {
              List<Declaration> all = new ArrayList<>();
              for (Declaration member : members()) {
                if (member.is(Kind.CONSTRUCTOR)) {
                  member.children(Parameter.class).stream()
                      .filter(Parameter::isProperty)
                      .forEach(all::add);
                } else {
                  all.add(member);
                }
              }
              return List.copyOf(all);
            });
  }

  /**
   * Its own member or parameter property of a name; of an accessor pair or overloads, the first.
   */
  public Optional<Declaration> member(String name) {
    for (Node mention : script().mentions(name)) {
      if (mention.role() == Role.NAME
          && mention.parent() instanceof Declaration member
          && member.owner().orElse(null) == this) {
        return Optional.of(member);
      }
    }
    return Lexical.isIdentifier(name)
        ? Optional.empty()
        : properties().stream().filter(member -> member.name().equals(name)).findFirst();
  }

  /** Its own constructor; of overloads, the one with the body. */
  public Optional<FunctionLike> constructor() {
    return children(FunctionLike.class).stream()
        .filter(member -> member.is(Kind.CONSTRUCTOR))
        .reduce((first, last) -> last);
  }

  /** What follows {@code extends}. */
  public Optional<TypeReference> extended() {
    if (bases == null) {
      bases = List.copyOf(heritage("extends"));
    }
    return bases.isEmpty() ? Optional.empty() : Optional.of(bases.get(0));
  }

  /** What follows {@code implements}. */
  public List<TypeReference> implemented() {
    return heritage("implements");
  }

  private List<TypeReference> heritage(String keyword) {
    for (Node clause : children(Role.HERITAGE_CLAUSES)) {
      if (file().text().startsWith(keyword, clause.start())) {
        return clause.children(TypeReference.class);
      }
    }
    return List.of();
  }

  public boolean isAbstract() {
    return has(Kind.ABSTRACT_KEYWORD);
  }
}
