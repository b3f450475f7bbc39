package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.specs.SpecConstruction;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A member with one of Angular's decorators, which is to become a field that calls the function of
 * the same purpose.
 */
public record DecoratedField(Snapshot snapshot, Declaration member, Decorator decorator)
    implements Located {
  /** The members that have one of some decorators, in the order of the source. */
  static List<DecoratedField> allWith(Snapshot snapshot, List<String> decorators) {
    return decorators.stream()
        .flatMap(name -> References.of(snapshot).uses("@angular/core", name).stream())
        .flatMap(use -> use.calledBy().flatMap(call -> call.parent().as(Decorator.class)).stream())
        .flatMap(
            decorator ->
                decorator
                    .parent()
                    .as(Declaration.class)
                    .filter(member -> member.owner().isPresent())
                    .map(member -> new DecoratedField(snapshot, member, decorator))
                    .stream())
        .sorted(
            Comparator.comparing((DecoratedField field) -> field.file().path())
                .thenComparingInt(Located::start))
        .toList();
  }

  @Override
  public Span span() {
    return member.span();
  }

  public Site site() {
    return Site.of(member);
  }

  public String name() {
    return member.name();
  }

  public ClassDeclaration owner() {
    return member.owner().orElseThrow();
  }

  /** The decorator's name in Angular, whatever it is imported as. */
  public String sort() {
    return Symbols.of(snapshot).resolve(decorator).name();
  }

  /** The value of a key in the decorator's options. */
  public Optional<Node> option(String key) {
    return decorator.arguments().stream()
        .flatMap(
            argument -> Constants.of(snapshot).follow(argument).as(ObjectLiteral.class).stream())
        .findFirst()
        .flatMap(options -> options.value(key));
  }

  /** Whether an option is set to true. */
  public boolean flag(String key) {
    return option(key).flatMap(Constants.of(snapshot)::bool).orElse(false);
  }

  /** Whether each argument is absent, a fixed string, or options that can be read off. */
  public boolean hasFixedArgument(int position) {
    Constants constants = Constants.of(snapshot);
    return decorator
        .argument(position)
        .map(
            argument ->
                constants.string(argument).isPresent()
                    || (constants.follow(argument) instanceof ObjectLiteral options
                        && options.isPlain()
                        && options.properties().stream().allMatch(this::isFixed)))
        .orElse(true);
  }

  private boolean isFixed(Declaration option) {
    Constants constants = Constants.of(snapshot);
    boolean isCode = option.name().equals("transform") || option.name().equals("read");
    return option
        .initializer()
        .filter(
            value ->
                isCode
                    ? value.script() == member.script()
                    : constants.bool(value).isPresent() || constants.string(value).isPresent())
        .isPresent();
  }

  /** The name that templates use for an input or output. */
  public String publicName() {
    return Declarables.of(snapshot).publicName(member, sort().equals("Input")).orElse(name());
  }

  /** The option that keeps a public name which differs from the field's. */
  public List<String> alias(Edits edits) {
    return publicName().equals(name())
        ? List.of()
        : List.of("alias: " + edits.layout(member).string(publicName()));
  }

  /** Whether the field's type says that it always has a value. */
  public boolean claimsValue() {
    return hasStrictNulls()
        && !member.isOptional()
        && member.type().filter(type -> !admitsUndefined(type)).isPresent();
  }

  public boolean hasStrictNulls() {
    return hasStrictNulls(snapshot, member);
  }

  /** Whether the compiler tells {@code undefined} from other values in the file of a place. */
  public static boolean hasStrictNulls(Snapshot snapshot, Located place) {
    return CompilerSettings.of(snapshot, place).strictNullChecks();
  }

  /**
   * Takes the decorator off, makes the field read-only, and gives an injection context to the specs
   * that build the class by hand. Angular allows no private input or output.
   */
  public void undecorate(Edits edits) {
    SpecConstruction.giveContexts(snapshot, owner(), edits);
    List<Span> comments = Comments.inside(decorator);
    if (comments.isEmpty()) {
      edits.remove(decorator);
    } else {
      edits.replace(
          decorator,
          comments.stream()
              .map(Span::text)
              .collect(
                  Collectors.joining(
                      "\n" + file().indentAt(start()), "", "\n" + file().indentAt(start()))));
    }
    if (!sort().contains("Child")) {
      member
          .modifier(Kind.PRIVATE_KEYWORD)
          .ifPresent(keyword -> edits.replace(keyword, "protected"));
    }
    member.modifier(Kind.DECLARE_KEYWORD).ifPresent(edits::remove);
    if (member instanceof FunctionLike) {
      int keyword =
          file()
              .text()
              .lastIndexOf(
                  member.is(Kind.GET_ACCESSOR) ? "get" : "set", member.get(Role.NAME).start() - 1);
      edits.replace(file().span(keyword, keyword + "get".length()), "readonly");
    } else if (!member.has(Kind.READONLY_KEYWORD)) {
      edits.prefix(member.get(Role.NAME), "readonly ");
    }
  }

  /** Makes an expression the field's value, in place of its type and its initialiser. */
  public void becomes(Edits edits, String value) {
    undecorate(edits);
    int end = member.children().get(member.children().size() - 1).end();
    edits.replace(file().span(member.get(Role.NAME).end(), end), " = " + value);
  }

  /**
   * Puts text around the initialiser, in place of the field's type. The initialiser itself stays
   * open to other fixes.
   */
  public void wrapsValue(Edits edits, String opening, String closing) {
    Node value = member.initializer().orElseThrow();
    int from = member.get(Role.NAME).end();

    undecorate(edits);
    edits.replace(file().span(from, value.start()), " = " + opening + commentsBefore(value));
    closeAfter(edits, value, closing);
  }

  /** What stands between a value and the token before it, if that holds a comment; else nothing. */
  public static String commentsBefore(Node value) {
    return Comments.between(value.file(), value.fullStart(), value.start()).isEmpty()
        ? ""
        : value.file().text().substring(value.fullStart(), value.start());
  }

  /** Inserts text after a node, and after whatever other fixes append to it. */
  public static void closeAfter(Edits edits, Node node, String text) {
    Span next = node.file().span(node.end(), node.end() + 1);
    edits.replace(next, text + next.text());
  }

  /** A type's text with {@code undefined} as one more member of its union. */
  public static String orUndefined(Node type) {
    boolean binds =
        type.is(Kind.FUNCTION_TYPE)
            || type.is(Kind.CONSTRUCTOR_TYPE)
            || type.is(Kind.CONDITIONAL_TYPE);
    return admitsUndefined(type)
        ? type.text()
        : (binds ? "(" + type.text() + ")" : type.text()) + " | undefined";
  }

  /** Whether a type is written so that {@code undefined} is one of its values. */
  public static boolean admitsUndefined(Node type) {
    return (type.is(Kind.UNION_TYPE) ? type.children() : List.of(type))
        .stream()
            .anyMatch(
                part ->
                    Set.of(
                            Kind.UNDEFINED_KEYWORD,
                            Kind.ANY_KEYWORD,
                            Kind.UNKNOWN_KEYWORD,
                            Kind.VOID_KEYWORD)
                        .contains(part.kind()));
  }

  /** A type's text without a trailing {@code | undefined}, for functions that add it themselves. */
  public static String withoutUndefined(Node type) {
    List<Node> parts = type.children();
    return type.is(Kind.UNION_TYPE)
            && parts.size() > 1
            && parts.get(parts.size() - 1).is(Kind.UNDEFINED_KEYWORD)
        ? parts.size() == 2 && parts.get(0).is(Kind.PARENTHESIZED_TYPE)
            ? parts.get(0).children().get(0).text()
            : type.span().to(parts.get(parts.size() - 2)).text()
        : type.text();
  }
}
