package dev.ngshift.corpus;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Legacy patterns as a person would search for them, so that no share rests on the engine's own
 * count.
 */
enum Legacy {
  STRUCTURAL_DIRECTIVE("\\*ng(If|For|SwitchCase|SwitchDefault)\\b|\\[ng(If|ForOf|Switch)]"),
  HOST_DECORATOR("@Host(Binding|Listener)\\("),
  INJECTING_CONSTRUCTOR("\\bconstructor\\s*\\(\\s*[^)\\s]"),
  NG_MODULE("@NgModule\\("),
  DECLARATIONS("\\bdeclarations\\s*:"),
  TAKE_UNTIL_DESTROY("takeUntil\\(this\\.(destroy\\$|destroyed\\$|unsubscribe)\\)"),
  BEHAVIOR_SUBJECT("new BehaviorSubject\\b"),
  MEMBER_DECORATOR("@(Input|Output|ViewChild)\\("),
  CLASS_OR_STYLE_DIRECTIVE("\\[ng(Class|Style)]"),
  EMPTY_COMPONENT_TAG("></shop-[\\w-]+>"),
  CLASS_GUARD_OR_INTERCEPTOR("implements (CanActivate|Resolve|HttpInterceptor)\\b");

  // Documentation comments are full of examples.
  private static final Pattern DOCUMENTATION = Pattern.compile("/\\*\\*.*?\\*/", Pattern.DOTALL);

  private final Pattern pattern;

  Legacy(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  List<String> in(String text) {
    return pattern
        .matcher(DOCUMENTATION.matcher(text).replaceAll(""))
        .results()
        .map(MatchResult::group)
        .toList();
  }
}
