package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that the members of a class get as functions and variables. */
final class FunctionNames {

  private final Map<Declaration, String> names = new HashMap<>();

  /** The service that holds the state, and the variable that holds the service. */
  final String stateClass;

  final String state;

  FunctionNames(Snapshot snapshot, FunctionPlan plan, FunctionForm form, Set<Declaration> leaving) {
    ClassDeclaration type = plan.parts.type;
    Set<Script> users =
        References.of(snapshot).to(type).stream()
            .map(Node::script)
            .collect(Collectors.toCollection(HashSet::new));
    users.add(type.script());
    for (FunctionLike entry : plan.entries) {
      String wanted = form.name(entry, camelCase(type.name()));
      choose(
          entry,
          List.of(wanted, wanted + "Fn"),
          name ->
              snapshot.scriptsMentioning(name).stream()
                  .flatMap(script -> script.identifiers(name).stream())
                  .anyMatch(
                      mention ->
                          declares(mention)
                              && !leaving.contains(mention.parent())
                              && (users.contains(mention.script()) || isExported(mention))));
    }
    Predicate<String> inFile = name -> !type.script().identifiers(name).isEmpty();
    this.stateClass = Identifiers.firstFree(List.of(type.name() + "State"), inFile);
    this.state = Identifiers.firstFree(List.of("state", "memory"), inFile);
    plan.parts.state.forEach(
        field -> names.put(field, state + "." + field.name().replace("#", "")));
    for (Declaration member :
        Stream.of(plan.parts.statics, plan.parts.values, plan.parts.routines)
            .flatMap(List::stream)
            .filter(member -> !names.containsKey(member))
            .toList()) {

      String wanted =
          member.is(Kind.GET_ACCESSOR)
              ? "get" + Identifiers.capitalize(bareName(member))
              : bareName(member);
      Node scope =
          plan.topLevel.contains(member) || member.isStatic() ? type.script().root() : type;
      String second =
          plan.parts.dependencies.containsKey(member)
              ? "injected" + Identifiers.capitalize(wanted)
              : wanted + (plan.parts.routines.contains(member) ? "Fn" : "Value");
      choose(
          member,
          List.of(wanted, second),
          name ->
              type.script().identifiers(name).stream()
                  .anyMatch(
                      mention ->
                          scope.contains(mention) && (mention.isReference() || declares(mention))));
    }
  }

  /** The name without the mark of a private one. */
  private static String bareName(Declaration member) {
    String name = member.name();
    return "#_".indexOf(name.charAt(0)) >= 0 && Lexical.isIdentifier(name.substring(1))
        ? name.substring(1)
        : name;
  }

  String of(Declaration member) {
    return Objects.requireNonNull(names.get(member));
  }

  private void choose(Declaration member, List<String> candidates, Predicate<String> taken) {
    names.put(
        member,
        Identifiers.firstFree(
            candidates,
            name ->
                Lexical.isReserved(name)
                    || name.equals("inject")
                    || names.containsValue(name)
                    || taken.test(name)));
  }

  private static boolean declares(Identifier name) {
    return name.role() == Role.NAME
        && !name.parent().parent().is(Kind.CONSTRUCTOR)
        && LexicalScopes.valueAt(name, name.name()).filter(found -> found == name).isPresent();
  }

  /** Two exports of one name may meet in a barrel. */
  private static boolean isExported(Identifier name) {
    return name.ancestor(at -> at.parent().is(Kind.SOURCE_FILE))
        .filter(
            statement ->
                statement.has(Kind.EXPORT_KEYWORD)
                    && (name.parent() == statement || name.parent().parent().parent() == statement))
        .isPresent();
  }

  /** {@code SSRCacheGuard} gives {@code ssrCacheGuard}. */
  private static String camelCase(String name) {
    int capitals = (int) name.chars().takeWhile(Character::isUpperCase).count();
    int lowered =
        capitals > 1 && capitals < name.length() && Character.isLowerCase(name.charAt(capitals))
            ? capitals - 1
            : capitals;
    return name.substring(0, lowered).toLowerCase(Locale.ROOT) + name.substring(lowered);
  }
}
