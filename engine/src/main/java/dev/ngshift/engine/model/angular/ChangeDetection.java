package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;

/** A component's change detection strategy. */
public enum ChangeDetection {
  ON_PUSH,
  /**
   * Checked whenever its parent is: {@code Default}, which Angular has since renamed {@code Eager}.
   */
  EAGER,
  /** Not fixed in the source. */
  UNKNOWN;

  /** The strategy that a component names, or else the default, which from Angular 22 is OnPush. */
  public static ChangeDetection of(Snapshot snapshot, AngularClass component) {
    Node value =
        component.value("changeDetection").map(Constants.of(snapshot)::follow).orElse(null);
    if (value == null) {
      return component.metadata().filter(ObjectLiteral::isPlain).isEmpty()
          ? UNKNOWN
          : snapshot.version().atLeast(22, 0) ? ON_PUSH : EAGER;
    }
    if (!(value instanceof MemberAccess member
        && Symbols.of(snapshot).resolve(member.receiver()).isCore("ChangeDetectionStrategy"))) {
      return UNKNOWN;
    }
    return member.name().equals("OnPush") ? ON_PUSH : EAGER;
  }
}
