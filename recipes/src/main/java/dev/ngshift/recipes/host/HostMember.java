package dev.ngshift.recipes.host;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One {@code @HostBinding} or {@code @HostListener}.
 *
 * @param name the bound property or the event; absent if it is not a fixed string
 * @param arguments a listener's argument expressions; absent if they are not fixed strings
 */
record HostMember(
    Decorator decorator,
    Declaration member,
    boolean isListener,
    Optional<String> name,
    Optional<List<String>> arguments)
    implements Located {
  /** The host decorators of a class, in source order. */
  static List<HostMember> allIn(Snapshot snapshot, ClassDeclaration type) {
    Constants constants = Constants.of(snapshot);
    List<HostMember> found = new ArrayList<>();
    for (Declaration member : type.properties()) {
      for (Decorator decorator : member.decorators()) {
        Symbol symbol = Symbols.of(snapshot).resolve(decorator);
        if (symbol.isCore("HostBinding") || symbol.isCore("HostListener")) {
          List<Optional<String>> arguments =
              decorator.argument(1).stream()
                  .flatMap(list -> constants.flatten(list).stream())
                  .map(constants::string)
                  .toList();
          found.add(
              new HostMember(
                  decorator,
                  member,
                  symbol.isCore("HostListener"),
                  HostEntry.nameIn(snapshot, decorator, member)
                      .filter(name -> !name.isEmpty() && !member.name().isEmpty()),
                  arguments.stream().allMatch(Optional::isPresent)
                      ? Optional.of(arguments.stream().map(Optional::orElseThrow).toList())
                      : Optional.empty()));
        }
      }
    }
    return found;
  }

  @Override
  public Span span() {
    return decorator.span();
  }

  Site site() {
    return Site.of(decorator, Site.nameOf(member) + " " + key());
  }

  boolean bindsDomProperty() {
    return !isListener
        && name.filter(
                it ->
                    Stream.of("attr.", "class.", "style.", "animate.", "@")
                        .noneMatch(it::startsWith))
            .isPresent();
  }

  /**
   * Whether their order can show: listeners for one DOM event, or properties such as {@code max}
   * and {@code value}.
   */
  boolean interactsWith(HostMember other) {
    return isListener
        ? other.isListener && event().equals(other.event())
        : bindsDomProperty() && other.bindsDomProperty();
  }

  private String event() {
    return name.orElse("").split("\\.", -1)[0];
  }

  /** Its key in the host object. */
  String key() {
    return isListener ? "(" + name.orElse("?") + ")" : "[" + name.orElse("?") + "]";
  }

  /**
   * Its value in the host object: the member, or the plain call, whose result may cancel the event.
   */
  String expression() {
    String written = member.name();
    boolean keyword =
        Set.of(
                "var",
                "let",
                "as",
                "null",
                "undefined",
                "true",
                "false",
                "if",
                "else",
                "this",
                "typeof",
                "void",
                "in",
                "instanceof")
            .contains(written);
    String reference =
        !Lexical.isIdentifier(written) || keyword || written.chars().anyMatch(c -> c > 127)
            ? "this['" + StringLiteral.escape(written, '\'') + "']"
            : written;
    return isListener
        ? reference + "(" + String.join(", ", arguments.orElseThrow()) + ")"
        : reference;
  }
}
