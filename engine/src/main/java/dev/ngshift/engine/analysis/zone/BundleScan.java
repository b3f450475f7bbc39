package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.model.bundles.CompiledCode;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches the text of one compiled file of a library; bundles are too large to parse. */
final class BundleScan {
  /** A place in a bundle, and the component that must be in use for it to matter; or none. */
  record Hit(Span place, boolean certain, String component) {}

  private static final Pattern ZONE =
      Pattern.compile("\\.(?:onStable|onMicrotaskEmpty)\\b(?!\\s*=[^=])|\\bZone\\.current\\b");
  private static final Pattern LATER =
      Pattern.compile("\\bset(?:Timeout|Interval)\\(|[zZ]one\\.run\\(");
  private static final Pattern NOTICE =
      Pattern.compile("markForCheck|detectChanges|\\bsignal\\(|ChangeDetectionStrategy\\.OnPush");
  private static final Pattern CLASS =
      Pattern.compile("^(?:export |(?:let|var) \\S+ = )?class (\\S+)", Pattern.MULTILINE);

  private static final Pattern WRITE =
      Pattern.compile("this\\.[\\w$.]+\\s*(?:[-+]?=[^=]|\\+\\+|--)|^\\([\\w$]+[,)]");
  private static final Pattern OWN_CALL = Pattern.compile("this\\.([\\w$]+)\\(");

  private BundleScan() {}

  static List<Hit> of(SourceFile file) {
    return file.memo().get(BundleScan.class, () -> scan(file));
  }

  /** Whether a callback assigns to a field, itself or in a method, or is not written out. */
  private static boolean writes(Span type, Span start) {
    String callback = bracketed(type.file().text(), start.end() - 1);
    return Stream.concat(
            Stream.of(callback),
            OWN_CALL
                .matcher(callback)
                .results()
                .flatMap(
                    call ->
                        Pattern.compile(
                                "\\n\\s+" + Pattern.quote(call.group(1)) + "\\([^)]*\\) \\{")
                            .matcher(type.text())
                            .results())
                .map(method -> bracketed(type.text(), method.end() - 1)))
        .anyMatch(code -> WRITE.matcher(code).find());
  }

  private static String bracketed(String text, int start) {
    return text.substring(start, CompiledCode.end(text, start));
  }

  private static List<Hit> scan(SourceFile file) {
    String text = file.text();
    List<Hit> hits = new ArrayList<>();
    find(ZONE, file, 0, text.length())
        .findFirst()
        .ifPresent(place -> hits.add(new Hit(place, true, "")));
    List<MatchResult> heads = CLASS.matcher(text).results().toList();
    int exports =
        Math.max(
            text.lastIndexOf("\nexport {"),
            heads.isEmpty() ? 0 : heads.get(heads.size() - 1).end());
    List<Span> classes =
        IntStream.range(0, heads.size())
            .mapToObj(
                i ->
                    file.span(
                        heads.get(i).start(),
                        i + 1 < heads.size() ? heads.get(i + 1).start() : exports))
            .toList();
    for (int i = 0; i < classes.size(); i++) {
      Span code = classes.get(i);
      String name = heads.get(i).group(1);
      if (code.text().contains("ɵɵngDeclareComponent") && !NOTICE.matcher(code.text()).find()) {
        // The library may create the component itself.
        Pattern mention = Pattern.compile("(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])");
        boolean internal =
            classes.stream()
                .anyMatch(
                    it ->
                        !it.equals(code)
                            && !it.text().contains("ɵɵngDeclareNgModule")
                            && find(mention, file, it.start(), it.end()).findAny().isPresent());
        find(LATER, file, code.start(), code.end())
            .filter(start -> writes(code, start))
            .findFirst()
            .ifPresent(place -> hits.add(new Hit(place, false, internal ? "" : name)));
      }
    }
    return hits;
  }

  /** The matches on lines that are no comments. */
  private static Stream<Span> find(Pattern pattern, SourceFile file, int start, int end) {
    String text = file.text();
    return pattern
        .matcher(text)
        .region(start, end)
        .results()
        .filter(
            it ->
                !text.substring(text.lastIndexOf('\n', it.start()) + 1, it.start())
                    .strip()
                    .matches("(//|/?\\*).*"))
        .map(it -> file.span(it.start(), it.end()));
  }
}
