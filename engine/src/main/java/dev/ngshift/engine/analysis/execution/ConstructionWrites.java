package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;

/** Tells the writes that come before an instance is first checked, and so need notify nobody. */
public record ConstructionWrites(CallGraph graph) {
  public boolean includes(MemberUse write) {
    return new Construction(graph.snapshot()).makes(write);
  }
}
