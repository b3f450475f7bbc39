package dev.ngshift.engine.source;

/** Whether a file may be edited, and if not, why. */
public enum Access {
  EDITABLE,
  /** Outside the folder or the globs that the run was given. */
  OUT_OF_SCOPE,
  /** Ignored by git, marked as generated, or a declaration file. */
  GENERATED,
  /** JavaScript or JSX, which is read for what it uses. */
  OTHER_LANGUAGE,
  /** Part of an installed package, or otherwise outside the workspace. */
  EXTERNAL
}
