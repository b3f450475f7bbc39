package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The declarations in the workspace's stylesheets that decide whether whitespace shows. Selectors
 * are read loosely, so a rule may be taken to select too much.
 */
final class StyleRules {
  private static final Pattern STYLESHEET = Pattern.compile("(?s).*\\.(css|scss|less|sass|styl)");
  private static final Pattern COMMENT =
      Pattern.compile("(?s)/\\*.*?\\*/|(?<![:\"'(])//[^\\n]*|(?<=[#@])\\{[^{}]*}");
  private static final Pattern KEEPS =
      Pattern.compile(
          "white-space(?:-collapse)?+[\\s:]*+(?!normal|nowrap|collapse|inherit|initial|unset)|whitespace-(?:pre|break)");
  private static final Pattern INLINE =
      Pattern.compile(
          "display\\s*:\\s*+(?!block|flex|grid|none|table|list-item|flow-root|-webkit-|-ms-flexbox)");
  private static final Pattern ARGUMENTS = Pattern.compile("\\([^()]*\\)|\\[[^\\]]*]");
  private static final Pattern TAG = Pattern.compile("[a-zA-Z][\\w-]*+|:host");
  private static final Pattern CLASS = Pattern.compile("\\.([a-zA-Z_][\\w-]*+)(?![#@])");
  private static final Pattern GENERATED_BOX = Pattern.compile(":(?:before|after)\\b");

  /** What a selector asks of the element itself; an empty tag stands for any. */
  private record Subject(String tag, Set<String> classes) {
    static final Subject ANY = new Subject("", Set.of());

    boolean maySelect(Element element) {
      return (tag.isEmpty() || tag.equalsIgnoreCase(element.localName()))
          && (hasComputedClasses(element) || classesOf(element).containsAll(classes));
    }
  }

  private final Set<Subject> keeping = new HashSet<>();
  private final Set<Subject> inline = new HashSet<>();
  private final Set<String> styledClasses = new HashSet<>();

  private StyleRules(Snapshot snapshot) {
    snapshot.workspace().paths().stream()
        .filter(STYLESHEET.asMatchPredicate())
        .flatMap(path -> snapshot.file(path).stream())
        .forEach(file -> read(file.text()));
    Constants constants = Constants.of(snapshot);
    AngularClasses.of(snapshot).all(AngularClass.Sort.COMPONENT).stream()
        .flatMap(component -> component.value("styles").stream())
        .flatMap(styles -> constants.follow(styles).descendants(StringLiteral.class).stream())
        .forEach(literal -> read(literal.value()));
  }

  /** The rules as they were when first asked for: the recipe edits no stylesheet. */
  static StyleRules of(Snapshot snapshot) {
    return snapshot.workspace().memo().get(StyleRules.class, () -> new StyleRules(snapshot));
  }

  /** Whether a style may have an element show the whitespace in it as it is written. */
  boolean mayKeepWhitespace(Element element) {
    return element.localName().equals("code")
        || Whitespace.isPreservedIn(element)
        || setsStyle(element, "white-space")
        || setsStyle(element, "whiteSpace")
        || classesOf(element).stream()
            .flatMap(name -> Stream.of(name.split("[-_:]")))
            .anyMatch(Set.of("pre", "prewrap", "preline", "spaces")::contains)
        || keeping.stream()
            .anyMatch(subject -> subject.tag().equals(":host") || subject.maySelect(element));
  }

  /**
   * Whether an element that is a block by default may be made inline. A class that no rule here
   * names may be a library's.
   */
  boolean mayBeInline(Element element) {
    return setsStyle(element, "display")
        || hasComputedClasses(element)
        || !styledClasses.containsAll(classesOf(element))
        || inline.stream().anyMatch(subject -> subject.maySelect(element));
  }

  private static boolean setsStyle(Element element, String word) {
    return element.attributes().stream()
        .anyMatch(
            attribute ->
                (attribute.key().startsWith("style") || attribute.key().equals("ngStyle"))
                    && attribute.text().contains(word));
  }

  private static boolean hasComputedClasses(Element element) {
    return element.attributes().stream()
        .anyMatch(
            attribute ->
                Set.of("class", "className", "attr.class", "ngClass").contains(attribute.key())
                    && (attribute.key().equals("ngClass") || !attribute.expressions().isEmpty()));
  }

  private static Set<String> classesOf(Element element) {
    Set<String> classes = new HashSet<>(SelectorTarget.of(element).classes());
    element.attributes().stream()
        .map(Attribute::key)
        .filter(key -> key.startsWith("class."))
        .forEach(key -> classes.add(key.substring("class.".length())));
    return classes;
  }

  private void read(String stylesheet) {
    String text = COMMENT.matcher(stylesheet).replaceAll("") + ";";
    CLASS.matcher(text).results().forEach(name -> styledClasses.add(name.group(1)));
    Deque<List<Subject>> open = new ArrayDeque<>();
    for (int start = 0, at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c != '{' && c != '}' && c != ';') {
        continue;
      }
      String piece = text.substring(start, at).strip();
      List<Subject> around = open.isEmpty() ? List.of(Subject.ANY) : open.element();
      if (c == '{') {
        open.push(piece.startsWith("@") ? around : subjects(piece, around));
      } else {
        keeping.addAll(KEEPS.matcher(piece).find() ? around : List.of());
        inline.addAll(INLINE.matcher(piece).find() ? around : List.of());
      }
      if (c == '}') {
        open.poll();
      }
      start = at + 1;
    }
  }

  private static List<Subject> subjects(String selectors, List<Subject> around) {
    List<Subject> found = new ArrayList<>();
    for (String selector : ARGUMENTS.matcher(selectors).replaceAll(":x").split(",", -1)) {
      String[] compounds = selector.strip().split("[\\s>+~]+", -1);
      String last = compounds[compounds.length - 1];
      if (GENERATED_BOX.matcher(last).find()) {
        continue;
      }
      Matcher tag = TAG.matcher(last);
      Set<String> classes =
          CLASS.matcher(last).results().map(name -> name.group(1)).collect(Collectors.toSet());
      boolean refinesOuter = last.startsWith("&.") || last.startsWith("&:");
      found.addAll(
          refinesOuter && classes.isEmpty()
              ? around
              : List.of(new Subject(tag.lookingAt() ? tag.group() : "", classes)));
    }
    return found;
  }
}
