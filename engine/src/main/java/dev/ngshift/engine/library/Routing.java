package dev.ngshift.engine.library;

/** How a part of the router's API shows the shape of the tree of routes. */
public enum Routing implements Fact {
  /** Of a property: it leads down to other levels, or lists them. */
  LEVELS,
  /** Of a property: it is the level above. */
  PARENT,
  /** Of a property: a route with an empty path has the same as the level above it. */
  INHERITED,
  /** Of a class: the router makes or asks one for every level of a navigation. */
  PER_LEVEL
}
