package dev.ngshift.engine.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One complaint of a check.
 *
 * @param file empty if it names none
 * @param start in the checked text of the file, as is {@code end}
 * @param source the code that it points at
 * @param line the line around that code
 */
public record Fault(
    String file, int start, int end, String code, String message, String source, String line) {
  static Fault withoutPlace(String code, String message) {
    return new Fault("", 0, 0, code, message, "", "");
  }

  /** What stays the same while other edits move the code. A command's output does not. */
  List<String> identity() {
    return List.of(file, code, file.isEmpty() ? "" : message);
  }

  /**
   * The complaint on one line. It has no line number, as that would be of a text that is never
   * written.
   */
  public String quote() {
    return (file.isEmpty() ? "" : file + ": ") + code + ": " + message;
  }

  /** The faults that were not there before. Each earlier one excuses one, the most alike. */
  static List<Fault> newAmong(List<Fault> after, List<Fault> before) {
    List<Fault> fresh = new ArrayList<>(after);
    List<Fault> unmatched = before;
    List<Function<Fault, List<String>>> likenesses =
        List.of(
            fault -> List.of(fault.file, fault.code, fault.message, fault.line),
            fault -> List.of(fault.file, fault.code, fault.message),
            fault ->
                List.of(
                    fault.file, fault.code, fault.source.isEmpty() ? fault.message : fault.source));
    for (Function<Fault, List<String>> likeness : likenesses) {
      Map<List<String>, Deque<Fault>> excuses =
          unmatched.stream()
              .collect(
                  Collectors.groupingBy(
                      likeness, LinkedHashMap::new, Collectors.toCollection(ArrayDeque::new)));
      fresh.removeIf(
          fault -> excuses.getOrDefault(likeness.apply(fault), new ArrayDeque<>(0)).poll() != null);
      unmatched = excuses.values().stream().flatMap(Deque::stream).toList();
    }
    return fresh;
  }
}
