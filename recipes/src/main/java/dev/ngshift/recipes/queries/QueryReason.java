package dev.ngshift.recipes.queries;

import dev.ngshift.engine.recipe.Reason;

/** Why a query stays, or needs a look. */
enum QueryReason implements Reason {
  QUERY_IS_ASSIGNED(
      "The field is assigned or has a default, and a signal query is read-only.",
      "Keep that value in a field of its own; in a spec, render the real child or a stub."),
  NEEDS_QUERY_LIST(
      "The result is used as a QueryList, for instance for its changes, and a signal query gives a plain array.",
      "Rewrite that use with an effect or a computed; unlike changes, those also run for the first result."),
  QUERY_TYPE_MISMATCH(
      "The field's type is not what the query finds, which a signal query would reject.",
      "Correct the type, or add the read option that was meant."),
  QUERY_ANSWERS_EARLIER(
      "The field can be read before Angular has filled it, and a signal query may already have a result then.",
      "Check that this code may see the result that early."),
  STATIC_QUERY_FINDS_MORE(
      "A static query misses what is rendered conditionally, and a signal query finds it.",
      "Check whether the target can stand in a block or template.");

  private final String summary;
  private final String advice;

  QueryReason(String summary, String advice) {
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
