package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.recipe.Reason;
import java.util.stream.Stream;

/** Why a decorated field stays, or needs a look, whether it is an input, an output or a query. */
public enum FieldReason implements Reason {
  DECORATED_ACCESSOR(
      "The decorator stands on an accessor, whose code a signal has no place for.",
      "Move that code into a computed or an effect, and make the member a field."),
  OTHER_DECORATOR_ON_FIELD(
      "The field has another decorator, which expects a plain value.",
      "Move @HostBinding with the recipe host-metadata; take other decorators off by hand."),
  NOT_A_DIRECTIVE_FIELD(
      "Angular allows the new form only in an instance field of a class with @Component or @Directive.",
      "Add @Directive() to the class, and give the field a plain name."),
  COMPUTED_FIELD_OPTIONS(
      "The decorator's arguments are not fixed in the source.", "Write them out as literals."),
  DIRECTIVE_BUILT_WITH_NEW(
      "The class is built with new outside an injection context, where the new form throws.",
      "Let Angular create it, in specs through TestBed, then run again."),
  REDECLARED_DIFFERENTLY(
      "A base class or a subclass declares the member in another way, and both must have one type.",
      "Declare it once, or the same in each class."),
  FIELD_IN_CONTRACT(
      "An interface or another type through which instances are used has this member as it is.",
      "Change that type and its users together with the field."),
  FIELD_TAKEN_BY_KEY(
      "Members of the instance are read or written by computed keys, or all at once.",
      "Name the members there, or use setInput."),
  FIELD_NAMED_BY_SPY_OR_TYPE(
      "A spy or a type names the member, and expects a plain property.",
      "Change that code by hand, then run again."),
  FIELD_USED_BEFORE_DECLARED(
      "An earlier field or a base class uses the member while the instance is built, when there is no signal to call yet.",
      "Move the member above the field that uses it, or that use into ngOnInit."),
  READ_CANNOT_BECOME_CALL(
      "A read would not compile as a call: it is destructured, or narrowed where no local can hold it.",
      "Read the member into a constant there, then run again."),
  STAND_IN_LACKS_SIGNAL(
      "Another class reads the member, and a mock or stub that stands in for this one has a plain value.",
      "Give the stand-in a signal."),
  TEST_TOOL_TOO_OLD(
      "A tool that the specs use does not know the new form, and would fail them.",
      "Update jest-preset-angular to 14.0.4 or later, and for queries ng-mocks to 14.15.1 or later.");

  private final String summary;
  private final String advice;

  FieldReason(String summary, String advice) {
    this.summary = summary;
    this.advice = advice;
  }

  /** A recipe's own reasons, followed by these. */
  public static Reason[] after(Reason[] own) {
    return Stream.<Reason[]>of(own, values(), SignalReason.values())
        .flatMap(Stream::of)
        .toArray(Reason[]::new);
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public String advice() {
    return advice;
  }
}
