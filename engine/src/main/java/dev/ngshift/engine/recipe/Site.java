package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * A piece of legacy code.
 *
 * @param symbol a readable name, such as {@code CartComponent.total}, by which baselines know it;
 *     it must survive moved lines and reformatting
 */
@Released
public record Site(Span span, String symbol) implements Located {
  public static Site of(Located place, String symbol) {
    return new Site(place.span(), symbol);
  }

  /** The name of a class, function or member, with its class before it. */
  public static Site of(Declaration declaration) {
    return of(declaration.nameNode().orElse(declaration), nameOf(declaration));
  }

  /**
   * {@code Class.member} for a node that is or lies in a member, else the nearest name around it.
   */
  public static String nameOf(Node node) {
    List<String> names = new ArrayList<>();
    for (Node at = node; at != at.parent(); at = at.parent()) {
      boolean topLevel =
          at.parent().is(Kind.SOURCE_FILE)
              || (at.parent().parent().parent().is(Kind.SOURCE_FILE)
                  && at.is(Kind.VARIABLE_DECLARATION));
      if (at instanceof Declaration named
          && (topLevel || at instanceof ClassDeclaration || named.owner().isPresent())) {
        boolean aroundProperty = at.is(Kind.CONSTRUCTOR) && !names.isEmpty();
        names.add(0, aroundProperty ? "" : at.is(Kind.CONSTRUCTOR) ? "constructor" : named.name());
      }
    }
    names.removeIf(String::isEmpty);
    return names.isEmpty() ? FilePaths.name(node.script().path()) : String.join(".", names);
  }

  /**
   * Code as part of a symbol: without blanks that formatting may change, and in one kind of quotes.
   */
  public static String compact(String code) {
    StringBuilder out = new StringBuilder();
    boolean blank = false;
    for (char c : code.toCharArray()) {
      if (c > ' ') {
        boolean betweenWords =
            blank
                && !out.isEmpty()
                && Character.isJavaIdentifierPart(c)
                && Character.isJavaIdentifierPart(out.charAt(out.length() - 1));
        out.append(betweenWords ? " " : "").append(c == '"' ? '\'' : c);
      }
      blank = c <= ' ';
    }
    return out.toString();
  }
}
