package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The providers that are written as objects, such as {@code {provide: Token, useClass: Type}}. */
public final class ProviderObjects {
  private final Snapshot snapshot;
  private final Map<Object, List<ObjectLiteral>> byToken = new HashMap<>();

  private ProviderObjects(Snapshot snapshot) {
    this.snapshot = snapshot;
    for (Script script : snapshot.scriptsMentioning("provide")) {
      for (Node key : script.mentions("provide")) {
        if (key.role() == Role.NAME && key.parent().parent() instanceof ObjectLiteral object) {
          object
              .value("provide")
              .ifPresent(
                  token ->
                      byToken
                          .computeIfAbsent(identity(snapshot, token), it -> new ArrayList<>())
                          .add(object));
        }
      }
    }
  }

  public static ProviderObjects of(Snapshot snapshot) {
    return snapshot.shared(ProviderObjects.class, ProviderObjects::new);
  }

  /** Those that provide the token that an expression names, in specs too. */
  public List<ObjectLiteral> providing(Node token) {
    return Collections.unmodifiableList(byToken.getOrDefault(identity(snapshot, token), List.of()));
  }

  /** A value that is equal for two expressions if they name the same token. */
  public static Object identity(Snapshot snapshot, Node token) {
    Node value = Constants.of(snapshot).follow(token);
    if (value instanceof StringLiteral literal) {
      return literal.value();
    }
    Symbol symbol = Symbols.of(snapshot).resolve(value);
    return symbol.name().isEmpty() ? value : symbol;
  }
}
