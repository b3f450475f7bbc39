package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One entry of a directive's {@code host} object.
 *
 * @param key as written, such as {@code [class.open]} or {@code (click)}
 * @param bindings its expression; for a static attribute, or a value that is not a plain string,
 *     none
 */
public record HostEntry(
    AngularClass directive, Declaration property, String key, List<Binding> bindings)
    implements Located {
  @Override
  public Span span() {
    return property.span();
  }

  public boolean isStatic() {
    return !key.startsWith("[") && !key.startsWith("(");
  }

  /** The entries of a directive's own {@code host} object, also where that is a constant. */
  public static List<HostEntry> allOf(Snapshot snapshot, AngularClass directive) {
    Constants constants = Constants.of(snapshot);
    List<HostEntry> entries = new ArrayList<>();
    directive
        .value("host")
        .ifPresent(host -> collect(constants, directive, host, entries, new HashSet<>()));
    return entries;
  }

  private static void collect(
      Constants constants,
      AngularClass directive,
      Node host,
      List<HostEntry> entries,
      Set<Node> seen) {
    Node object = constants.follow(host);
    for (Node child :
        object instanceof ObjectLiteral && seen.add(object) ? object.children() : List.<Node>of()) {
      if (child instanceof Declaration property) {
        String key =
            property
                .get(Role.NAME)
                .child(Role.EXPRESSION)
                .flatMap(constants::string)
                .orElse(property.name());
        boolean handler = key.startsWith("(");
        List<Binding> bindings =
            (handler || key.startsWith("["))
                    && property.initializer().map(constants::follow).orElse(null)
                        instanceof StringLiteral literal
                ? List.of(parse(literal, handler))
                : List.of();
        entries.add(new HostEntry(directive, property, key, bindings));
      } else {
        collect(constants, directive, child.get(Role.EXPRESSION), entries, seen);
      }
    }
  }

  /**
   * What a {@code @HostBinding} or {@code @HostListener} on a member names; empty if that is
   * computed.
   */
  public static Optional<String> nameIn(
      Snapshot snapshot, Decorator decorator, Declaration member) {
    return decorator
        .argument(0)
        .map(Constants.of(snapshot)::string)
        .orElse(Optional.of(member.name()));
  }

  /** Parses a string that holds a host expression, or an argument of {@code @HostListener}. */
  public static Binding parse(StringLiteral literal, boolean handler) {
    return literal
        .file()
        .memo()
        .get(
            List.of(HostEntry.class, literal, handler),
            () -> {
              Span content = literal.valueSpan();
              return Binding.ofHost(
                  handler
                      ? Expr.parseAction(content, new ArrayList<>())
                      : Expr.parseBinding(content, new ArrayList<>()),
                  handler);
            });
  }
}
