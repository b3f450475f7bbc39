package dev.ngshift.cli.forge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The forges' tokens in an environment. */
public final class Tokens {
  private Tokens() {}

  private static List<String> variables() {
    return Stream.of(ForgeChoice.Product.values()).map(ForgeChoice.Product::variable).toList();
  }

  /** The environment for a program whose output may be quoted in a pull request. */
  public static Map<String, String> removedFrom(Map<String, String> environment) {
    Map<String, String> rest = new HashMap<>(environment);
    variables().forEach(rest::remove);
    return rest;
  }

  /** A text that is safe to print. */
  public static String hiddenIn(String text, Map<String, String> environment) {
    String hidden = text;
    for (String variable : variables()) {
      String token = environment.getOrDefault(variable, "").strip();
      hidden = token.isEmpty() ? hidden : hidden.replace(token, "***");
    }
    return hidden;
  }
}
