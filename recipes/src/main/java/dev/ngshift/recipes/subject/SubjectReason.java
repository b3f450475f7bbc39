package dev.ngshift.recipes.subject;

import dev.ngshift.engine.recipe.Reason;

/** Why a {@code BehaviorSubject} stays, or its conversion needs a look. */
enum SubjectReason implements Reason {
  SUBSCRIBERS_REMAIN(
      "Code subscribes to the state, and gets each value within the write, which no signal gives it.",
      "Keep the subject for it, or have it read the value; a toObservable bridge suits only subscribers that can wait."),
  SUBJECT_WRITTEN_WHILE_RENDERING(
      "The state can be written during rendering or in a computed, where a signal refuses a plain write.",
      "Check that the write, now in untracked, cannot make the view refresh for ever; better, move it to an event or a hook."),
  SUBJECT_MARKS_ANCESTOR(
      "The async pipe also marked an OnPush ancestor for checking, and a signal marks only the view that reads it.",
      "Make the field that the ancestor shows a signal too."),
  POLLING_VIEW_REFRESHES_SOONER(
      "An OnPush view reads the value of another class's subject without subscribing, and so far stayed as it was until its next check.",
      "Check that showing the change at once is wanted."),
  EVENT_STREAM(
      "The subject carries events: each value counts, and a signal keeps only the last.",
      "Keep it as a stream."),
  SUBJECT_COMPLETES(
      "The subject completes, fails or is asked about its subscribers, which a signal cannot do.",
      "Remove that call if nothing depends on it, then run again."),
  SUBJECT_ESCAPES(
      "The subject itself goes to code that could write to it or complete it.",
      "Hand on asObservable(), or declare the receiving side as an Observable, then run again."),
  SUBJECT_NOT_IN_FIELD(
      "The subject is not the one value of a field, so its uses cannot all be followed.",
      "Create it once, in a field's initialiser or the constructor, or convert it by hand."),
  SUBJECT_IS_TEST_DOUBLE(
      "The subject plays a stream in a spec.",
      "Keep it for as long as the code under test expects a stream."),
  SUBJECT_IN_CONTRACT(
      "A base class, an interface or a stand-in has the same member, and expects a subject.",
      "Convert them together by hand."),
  NO_INJECTOR_FOR_BRIDGE(
      "Subscribers remain, and toObservable needs an injector that this object does not have.",
      "Let Angular create the class, or have the subscribers read the value."),
  SUBJECT_NARROWING_LOST(
      "The code relies on narrowing that a second call, or a callback, would lose.",
      "Read the value into a constant first, then run again.");

  private final String summary;
  private final String advice;

  SubjectReason(String summary, String advice) {
    this.summary = summary;
    this.advice = advice;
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
