package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.ParserBundle;
import dev.ngshift.engine.typescript.TreeCache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The checker's answers for one exact state of a workspace, in a file named by that state. A
 * damaged file is a miss.
 */
final class AnswerCache {
  private static final int MOST_FILES = 20;
  private static final String FOLDER = "answers-2-typescript-" + ParserBundle.VERSION;

  private final Optional<Path> file;
  private final Map<String, String> answers = new TreeMap<>();

  AnswerCache(Optional<Path> cacheFolder, String state) {
    this.file = cacheFolder.map(folder -> folder.resolve(FOLDER).resolve(state));
    file.ifPresent(this::load);
  }

  private void load(Path path) {
    try {
      String[] parts = Files.readString(path).split("\n", 2);
      String[] cells =
          parts.length == 2 && parts[0].equals(TreeCache.hash(parts[1]))
              ? parts[1].split("\0", -1)
              : new String[0];
      for (int i = 0; i + 1 < cells.length; i += 2) {
        answers.put(cells[i], cells[i + 1]);
      }
    } catch (IOException e) {
      // Nothing is known of this state yet.
    }
  }

  String get(String question, Supplier<String> ask) {
    return answers.computeIfAbsent(question, key -> ask.get());
  }

  void save() {
    String body =
        answers.entrySet().stream()
            .map(entry -> entry.getKey() + "\0" + entry.getValue())
            .collect(Collectors.joining("\0"));
    file.ifPresent(
        path -> {
          try {
            Path folder = Files.createDirectories(path.getParent());
            Files.move(
                Files.writeString(
                    Files.createTempFile(folder, "draft", ""), TreeCache.hash(body) + "\n" + body),
                path,
                StandardCopyOption.ATOMIC_MOVE);
            List<File> newestFirst =
                Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .toList();
            for (File old :
                newestFirst.subList(Math.min(MOST_FILES, newestFirst.size()), newestFirst.size())) {
              Files.deleteIfExists(old.toPath());
            }
          } catch (IOException e) {
            // A cache that cannot be written only costs time.
          }
        });
  }
}
