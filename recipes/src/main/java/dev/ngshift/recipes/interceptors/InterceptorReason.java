package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.recipe.Reason;

/** Why an interceptor stays a class, or {@code HttpClientModule} stays. */
enum InterceptorReason implements Reason {
  INTERCEPTOR_KEEPS_STATE(
      "The class keeps something from one request to the next.",
      "Move the state into a service that the interceptor injects, then run again."),
  INTERCEPTOR_NEEDS_CLASS(
      "The code does something that only a class can.",
      "Keep the class, and call it from a function: (request, next) => inject(Interceptor).intercept(request, { handle: next })."),
  INTERCEPTOR_USED_AS_CLASS(
      "Other code than its provider uses, injects or replaces the class.",
      "Move what that code needs into a service, then run again."),
  INTERCEPTOR_APART_FROM_CLIENT(
      "The interceptor is not provided exactly where one provideHttpClient(withInterceptorsFromDi()) is.",
      "Provide it next to that call, then run again."),
  INTERCEPTOR_ORDER(
      "Interceptors that stay classes run before and after this one, and a function cannot stand between them.",
      "Convert those on one side of it, then run again."),
  INTERCEPTORS_SHARED_BY_TOKEN(
      "Another HttpClient, or other code, gets this interceptor through HTTP_INTERCEPTORS, and would lose it.",
      "Set up HttpClient only once, then run again."),
  HTTP_MODULE_POSITION(
      "Providers stand later than imports, so provideHttpClient() here would undo or reorder other providers of HttpClient.",
      "Call provideHttpClient() once, before the providers that override it."),
  HTTP_MODULE_WITHOUT_PROVIDERS(
      "The module is not imported directly by an NgModule, a testing module or importProvidersFrom, so there is no list for provideHttpClient().",
      "Call provideHttpClient() in the application's providers, and remove this use.");

  private final String summary;
  private final String advice;

  InterceptorReason(String summary, String advice) {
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
