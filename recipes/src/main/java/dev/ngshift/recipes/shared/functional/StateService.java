package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.dependencies.InjectCall;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The members of the service that keeps a class's state, and that sets it up as the class did. */
record StateService(Snapshot snapshot, ClassParts parts, Edits edits) {
  String members() {
    Set<Declaration> needed = parts.neededBySetUp();
    String fields =
        parts.values.stream()
            .filter(value -> parts.state.contains(value) || needed.contains(value))
            .map(value -> parts.state.contains(value) ? open(value) : copy(value))
            .collect(Collectors.joining("\n"));
    return parts
        .type
        .constructor()
        .filter(constructor -> !constructor.statements().isEmpty())
        .map(constructor -> (fields + "\n\n" + text(constructor)).stripLeading())
        .orElse(fields);
  }

  /** The functions reach it from outside. */
  private String open(Declaration field) {
    String code = text(field.get(Role.NAME).span().to(field));
    return FunctionWriter.commented(
        field,
        (field.has(Kind.READONLY_KEYWORD) ? "readonly " : "")
            + (code.startsWith("#") ? code.substring(1) : code));
  }

  private String copy(Declaration value) {
    if (!(value instanceof Parameter parameter)) {
      return text(value);
    }
    Dependency dependency = Objects.requireNonNull(parts.dependencies.get(value));
    return new InjectCall(snapshot, parameter, dependency, edits, parts.type)
            .field("private " + value.name())
        + edits.layout(value).semicolon();
  }

  private String text(Located code) {
    Rewrite rewrite = new Rewrite(code);
    parts.accesses.forEach(
        (access, member) -> {
          if (code.contains(access) && parts.state.contains(member)) {
            rewrite.replace(access, "this." + member.name().replace("#", ""));
          }
        });
    return rewrite.dedented();
  }
}
