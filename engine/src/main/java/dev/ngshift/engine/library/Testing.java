package dev.ngshift.engine.library;

/** What a call of a test runner or a testing library is for. Only {@link #ACTS} raises events. */
public enum Testing implements Fact {
  SUITE,
  TEST,
  SET_UP,
  TEAR_DOWN,
  /** Of a set-up or tear-down: it runs once for all the tests of its suite. */
  ONCE,
  /** It runs the function that it is given once, as the step's own. */
  WRAPS,
  /** It starts the environment that all specs run in. */
  STARTS,
  /** It sets up the test module. */
  CONFIGURES,
  /** It changes the metadata of a class, or a provider, for the test module. */
  OVERRIDES,
  /** It gives what the test module's injector has, after which that cannot be configured. */
  INJECTS,
  /** It creates the component that it is given. */
  CREATES,
  /** It builds a test module of its own around the classes that it is given. */
  BUILDS_MODULE,
  /** It runs change detection. */
  CHECKS,
  /** It lets time pass, which runs change detection only if something has asked for that. */
  WAITS,
  /** From here on change detection runs by itself. */
  KEEPS_CHECKING,
  SETS_INPUT,
  /** It puts stand-ins in the place of the classes that it is given. */
  MOCKS,
  /** It mocks what the class that it is given imports, too. */
  MOCKS_IMPORTS,
  /** It leaves the class that it is given real, among mocks. */
  KEEPS,
  /** It replaces or watches the member that its second argument names. */
  SPIES,
  /** It only looks, judges or prepares, as does every call that is chained to it. */
  OBSERVES,
  /** It hands its argument to a matcher. */
  ASSERTS,
  EXPECTS_ERROR,
  /** It raises an event, as a user would. */
  ACTS,
  NAVIGATES,
  /** It brings a router outlet of its own. */
  HAS_OUTLET
}
