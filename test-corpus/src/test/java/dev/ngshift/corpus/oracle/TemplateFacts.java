package dev.ngshift.corpus.oracle;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.IcuCase;
import dev.ngshift.engine.template.IcuMessage;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.template.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What our parser makes of a template, in the lines that {@code describe-templates.mjs} writes for
 * Angular's.
 */
final class TemplateFacts {
  private static final Pattern CHARACTER_REFERENCE = Pattern.compile("&#?\\w+;");

  private final List<String> facts = new ArrayList<>();
  private final boolean exactOffsets;

  private TemplateFacts(Document document) {
    exactOffsets = !CHARACTER_REFERENCE.matcher(document.text()).find();
  }

  static List<String> of(Document document, Map<String, Selector> selectors) {
    TemplateFacts all = new TemplateFacts(document);
    all.markup(document, 0);
    for (Element element : document.elements()) {
      if (isCompiled(element) && !element.localName().equals("ng-content")) {
        all.matches(element, SelectorTarget.of(element), "", selectors);
      }
      element
          .structural()
          .filter(it -> isCompiled(element))
          .ifPresent(
              structural -> {
                all.matches(element, SelectorTarget.of(structural), "*", selectors);
                for (Microsyntax part : structural.microsyntax()) {
                  if (part instanceof Microsyntax.Input input) {
                    all.say("input", element.start(), input.key(), input.value().isPresent());
                  }
                }
              });
    }
    for (TemplateVariable variable : document.views().variables()) {
      if (isCompiled(variable.owner())) {
        all.say("variable", variable.owner().start(), variable.name(), variable.key());
      }
    }
    for (Binding binding : document.views().bindings()) {
      if (isCompiled(binding.owner().orElseThrow())
          && !(binding.expression() instanceof Expr.Empty)) {
        all.say("expression", all.tree(binding, binding.expression()));
      }
    }
    return all.facts;
  }

  /** Angular's tree of bindings has no scripts and styles, and nothing that is inside a message. */
  private static boolean isCompiled(Markup node) {
    return Stream.concat(Stream.of(node), node.ancestors().stream())
        .noneMatch(
            it ->
                it instanceof IcuMessage
                    || (it instanceof Element element
                        && (element.localName().equals("script")
                            || element.qualifiedName().equals("style"))));
  }

  private void say(Object... words) {
    facts.add(Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ")));
  }

  private static String range(Located place) {
    return place.start() + "-" + place.end();
  }

  private void markup(Markup parent, int depth) {
    for (Markup node : parent.children()) {
      String text = node.text();
      if (node instanceof Element element) {
        say(
            depth,
            "element",
            element.qualifiedName(),
            range(element.startTag()),
            element.endTag().map(TemplateFacts::range).orElse("none"));
        element
            .attributes()
            .forEach(
                attribute ->
                    say(depth, "attribute", attribute.name(), range(attribute), attribute.value()));
      } else if (node instanceof Block block) {
        say(depth, "block", block.name(), range(block.header()), block.end());
      } else if (node instanceof IcuMessage message) {
        say(depth, "message", message.type(), range(message));
      } else if (node instanceof IcuCase choice) {
        say(depth, "case", choice.key(), range(choice));
      } else if (node instanceof TextNode
          && !text.isBlank()
          && !(text.startsWith("@let") && text.endsWith(";"))) {
        int start = node.end() - text.stripLeading().length();
        say(depth, "text", start, start + text.strip().length());
      } else if (node instanceof MarkupComment && text.startsWith("<!--")) {
        say(depth, "comment", range(node));
      }
      markup(node, node instanceof IcuMessage ? depth : depth + 1);
    }
  }

  private void matches(
      Element element, SelectorTarget target, String mark, Map<String, Selector> selectors) {
    selectors.forEach(
        (written, selector) -> {
          if (selector.matches(target)) {
            say("match", element.start(), mark + written);
          }
        });
  }

  private String tree(Binding binding, Expr expression) {
    String label = label(binding, expression);
    StringBuilder tree =
        new StringBuilder("(")
            .append(label)
            .append(exactOffsets && !label.equals("regex") ? " " + range(expression) : "");
    for (Expr child : expression.children()) {
      Expr shown = child;
      if (child instanceof Expr.MapEntry entry) {
        shown =
            entry.value() instanceof Expr.Prefix spread && spread.operator().equals("...")
                ? spread.operand()
                : entry.value();
      }
      if (!(shown instanceof Expr.Empty)) {
        tree.append(' ').append(tree(binding, shown));
      }
    }
    return tree.append(')').toString();
  }

  private static String label(Binding binding, Expr expression) {
    if (expression instanceof Expr.Name name) {
      return name.name()
          + binding.variable(name).map(variable -> "@" + variable.owner().start()).orElse("");
    } else if (expression instanceof Expr.Property property) {
      return (property.safe() ? "?." : ".") + property.name();
    } else if (expression instanceof Expr.Index index) {
      return index.safe() ? "?[]" : "[]";
    } else if (expression instanceof Expr.Invocation call) {
      return call.safe() ? "?call" : "call";
    } else if (expression instanceof Expr.Str string) {
      return "'" + string.value() + "'";
    } else if (expression instanceof Expr.Literal) {
      return expression.text().startsWith("/") ? "regex" : "literal";
    } else if (expression instanceof Expr.Pipe pipe) {
      return "|" + pipe.name();
    } else if (expression instanceof Expr.Prefix prefix) {
      return prefix.operator();
    } else if (expression instanceof Expr.Infix infix) {
      return infix.operator();
    } else if (expression instanceof Expr.Assignment assignment) {
      return assignment.operator();
    } else if (expression instanceof Expr.MapLiteral map) {
      return map.entries().stream()
          .map(Expr.MapEntry::key)
          .collect(Collectors.joining(",", "{", "}"));
    } else if (expression instanceof Expr.Arrow arrow) {
      return arrow.parameters().stream().map(Span::text).collect(Collectors.joining(",", "", "=>"));
    }
    return Map.of(
            Expr.This.class,
            "this",
            Expr.Conditional.class,
            "?:",
            Expr.NonNull.class,
            "non-null",
            Expr.Parenthesized.class,
            "()",
            Expr.ListLiteral.class,
            "list",
            Expr.Backticks.class,
            "``",
            Expr.Chain.class,
            ";")
        .get(expression.getClass());
  }
}
