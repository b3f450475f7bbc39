package dev.ngshift.recipes.queries;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A read of a {@code QueryList}, with what it takes for an array to do the same. */
final class ListRead {
  private static final Set<String> SAME_ON_ARRAYS =
      Set.of("length", "forEach", "map", "filter", "find", "some", "reduce");
  private static final Set<String> LEAVE_ARRAY_ALONE =
      Set.of(
          "every",
          "findIndex",
          "indexOf",
          "includes",
          "slice",
          "concat",
          "join",
          "flatMap",
          "at",
          "entries");

  private final Snapshot snapshot;
  private final MemberUse use;

  /** The member that is taken from the list; empty if none is. */
  private final String name;

  /** That access, with its call if it has one. */
  private final Located whole;

  private final List<? extends Located> arguments;
  private final boolean called;

  ListRead(Snapshot snapshot, MemberUse use) {
    this.snapshot = snapshot;
    this.use = use;
    Located access = accessOn(use.syntax());
    Located call =
        access instanceof Node node
            ? node.calledBy().orElse(null)
            : access != null
                    && parentOf((Expr) access) instanceof Expr.Invocation invocation
                    && invocation.callee() == access
                ? invocation
                : null;
    this.name = nameOf(access);
    this.called = call != null;
    this.whole = call != null ? call : access != null ? access : use.syntax();
    this.arguments =
        call instanceof Call code
            ? code.arguments()
            : call instanceof Expr.Invocation invocation ? invocation.arguments() : List.of();
  }

  private @Nullable Expr parentOf(Expr part) {
    Expr around = ((MemberUse.InTemplate) use).binding().expression().parentOf(part).orElse(null);
    return around instanceof Expr.NonNull ? parentOf(around) : around;
  }

  private @Nullable Located accessOn(Located value) {
    return value instanceof Node node
        ? node.accessedBy().orElse(null)
        : parentOf((Expr) value) instanceof Expr.Property property ? property : null;
  }

  private static String nameOf(@Nullable Located access) {
    return access instanceof MemberAccess code
        ? (code.isIndexed() ? "[]" : code.name())
        : access instanceof Expr.Property property ? property.name() : "";
  }

  MemberUse use() {
    return use;
  }

  boolean suitsArray() {
    boolean bare =
        !(use.syntax() instanceof Node node)
            || node.wrapped() == node
            || node.wrapped().is(Kind.NON_NULL_EXPRESSION);
    return switch (name) {
      case "" -> isOnlyWalkedOrTested(whole);
      case "first", "last" -> bare && !called;
      case "get", "toArray" -> bare && called;
      default -> SAME_ON_ARRAYS.contains(name);
    };
  }

  private boolean isOnlyWalkedOrTested(Located value) {
    if (value instanceof Node node) {
      Node at = node.wrapped();
      Node around = at.parent();
      return Set.of(
                  Kind.FOR_OF_STATEMENT,
                  Kind.SPREAD_ELEMENT,
                  Kind.IF_STATEMENT,
                  Kind.PREFIX_UNARY_EXPRESSION)
              .contains(around.kind())
          || at.role() == Role.CONDITION
          || (around instanceof Binary binary
              && binary.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN
              && at.role() == Role.LEFT)
          || node.passedTo().filter(call -> call.callee().text().equals("Array.from")).isPresent();
    }
    Binding binding = ((MemberUse.InTemplate) use).binding();
    Expr around = parentOf((Expr) value);
    return around == null
        ? binding
            .attribute()
            .map(
                attribute ->
                    Set.of("ngFor", "ngForOf").contains(attribute.key())
                        || (attribute.key().equals("ngIf") && attribute.microsyntax().size() < 2))
            .orElse(
                binding.owner().orElse(null) instanceof Block block
                    && (block.name().equals("for") || block.variables().isEmpty()))
        : around instanceof Expr.Prefix
            || (around instanceof Expr.Infix infix
                && infix.operator().equals("&&")
                && infix.left() == value);
  }

  /** States what follows the call of the signal. */
  void state(Edits edits) {
    CompilerSettings config = CompilerSettings.of(snapshot, use);
    String checked = config.flag("noUncheckedIndexedAccess") ? "!" : "";
    Text source = use.span().source();
    Span rest = source.span(use.end(), whole.end());
    switch (name) {
      case "first" -> edits.replace(rest, "[0]" + checked);
      case "last" ->
          edits.replace(
              rest,
              config.all(ListRead::hasAt)
                  ? ".at(-1)" + (DecoratedField.hasStrictNulls(snapshot, use) ? "!" : "")
                  : ".slice(-1)[0]" + checked);
      case "get" ->
          edits
              .replace(source.span(use.end(), arguments.get(0).start()), "[")
              .replace(source.span(whole.end() - 1, whole.end()), "]");
      case "toArray" -> edits.replace(rest, isLeftAlone() ? "" : ".slice()");
      default -> {}
    }
  }

  private boolean isLeftAlone() {
    Located next = accessOn(whole);
    return next == null
        ? isOnlyWalkedOrTested(whole)
        : SAME_ON_ARRAYS.contains(nameOf(next))
            || LEAVE_ARRAY_ALONE.contains(nameOf(next))
            || (next instanceof MemberAccess element
                && element.isIndexed()
                && !element.isWritten());
  }

  private static boolean hasAt(TsConfig config) {
    List<String> levels = new ArrayList<>();
    config.compilerOptions().path("lib").forEach(lib -> levels.add(lib.asText()));
    return (levels.isEmpty()
            ? Stream.of(config.compilerOptions().path("target").asText(""))
            : levels.stream())
        .map(level -> level.toLowerCase(Locale.ROOT))
        .anyMatch(
            level ->
                level.equals("esnext")
                    || (level.length() == "es2022".length()
                        && level.startsWith("es20")
                        && level.compareTo("es2022") >= 0));
  }
}
