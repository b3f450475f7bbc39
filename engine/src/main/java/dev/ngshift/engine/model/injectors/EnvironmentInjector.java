package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An injector that providers and modules configure, with what they list in the order in which
 * Angular takes it. Injectors are compared by identity.
 */
public final class EnvironmentInjector {
  /** What sets it up. */
  public enum Sort {
    ROOT,
    /** The providers of a route. */
    ROUTE,
    /** A module that is loaded lazily, or that nothing in the workspace imports. */
    MODULE,
    /** The modules that a standalone component imports. */
    COMPONENT,
    /** A testing module. */
    TEST
  }

  /** What an entry is. */
  public enum Part {
    /** A class, an object or a call that cannot be seen into. */
    PROVIDER,
    /** A module that is not the workspace's own, or a call that gives one. */
    FOREIGN_MODULE,
    /**
     * No provider, but the point at which those of some metadata or of {@code importProvidersFrom}
     * begin.
     */
    START
  }

  /**
   * One step of the configuration.
   *
   * @param node as it is written in its list
   * @param conditional whether it may be left out at run time
   */
  public record Entry(Part part, Node node, boolean conditional) {}

  private final Sort sort;
  private final Node anchor;
  private final List<Entry> entries;
  private final Set<ClassDeclaration> modules;
  private final Map<Node, Integer> positions = new HashMap<>();

  EnvironmentInjector(Sort sort, Node anchor, List<Entry> entries, Set<ClassDeclaration> modules) {
    this.modules = modules;
    this.sort = sort;
    this.anchor = anchor;
    this.entries = List.copyOf(entries);
  }

  public Sort sort() {
    return sort;
  }

  /** The call, route or class that sets it up. */
  public Node anchor() {
    return anchor;
  }

  public List<Entry> entries() {
    return entries;
  }

  /** The modules and components of the workspace that it walks. */
  public Set<ClassDeclaration> modules() {
    return Collections.unmodifiableSet(modules);
  }

  /** The index of the first entry for a node, or -1. */
  public int positionOf(Node node) {
    if (positions.isEmpty()) {
      for (int i = 0; i < entries.size(); i++) {
        positions.putIfAbsent(entries.get(i).node().unwrapped(), i);
      }
    }
    return positions.getOrDefault(node.unwrapped(), -1);
  }

  /** Whether it has a parent in the running application. */
  public boolean isChild() {
    return sort != Sort.ROOT && sort != Sort.TEST;
  }
}
