package dev.ngshift.engine.verify;

import java.io.File;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Runs programs in one folder. Their streams are files, so none can block on a pipe or a terminal.
 *
 * @param environment all that the programs get
 */
public record Subprocess(Path folder, Map<String, String> environment, Duration timeout) {
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final int MOST_OUTPUT = 64 << 20;
  private static final int QUOTED_LINES = 4;
  private static final int QUOTED_LENGTH = 500;
  private static final Pattern ESCAPES = Pattern.compile("\\e\\[[0-9;?]*[A-Za-z]");
  private static final Pattern COMPLAINT = Pattern.compile("(?i)error|fail|fatal|not found");

  /** How a program ended, and what it printed. */
  public record Ended(int status, String out, String err) {
    /** The lines that most likely say what went wrong, as one. */
    public String complaint() {
      List<String> lines =
          ESCAPES
              .matcher(out + "\n" + err)
              .replaceAll("")
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty())
              .toList();
      List<String> telling =
          lines.stream().filter(COMPLAINT.asPredicate()).limit(QUOTED_LINES).toList();
      String text =
          String.join(
              " | ",
              telling.isEmpty()
                  ? lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size())
                  : telling);
      return text.isEmpty()
          ? "no output"
          : text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    }
  }

  /**
   * Runs a user's command line in the system's shell. The arguments follow it, and the shell does
   * not read them.
   */
  Ended shell(String command, List<String> arguments) {
    List<String> words = new ArrayList<>();
    if (WINDOWS) {
      words.addAll(
          List.of(
              "cmd",
              "/d",
              "/s",
              "/c",
              "\""
                  + command
                  + arguments.stream()
                      .map(word -> " \"" + word + "\"")
                      .collect(Collectors.joining())
                  + "\""));
    } else {
      words.addAll(
          List.of(
              "/bin/sh", "-c", arguments.isEmpty() ? command : command.strip() + " \"$@\"", "sh"));
      words.addAll(arguments);
    }
    return run("'" + command + "'", words, "");
  }

  /**
   * Runs a program to its end.
   *
   * @param name what messages call it
   * @throws VerificationException if it cannot start, or does not end in time
   */
  public Ended run(String name, List<String> words, String input) {
    try (TemporaryFolder streams = new TemporaryFolder()) {
      Path out = streams.path().resolve("out");
      Path err = streams.path().resolve("err");
      ProcessBuilder builder =
          new ProcessBuilder(words)
              .directory(folder.toFile())
              .redirectInput(Files.writeString(streams.path().resolve("in"), input).toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().clear();
      builder.environment().putAll(environment);
      Process process = builder.start();
      AtExit stop = new AtExit(() -> stop(process));
      try (stop) {
        if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
          throw new VerificationException(
              name + " timed out after " + timeout.toSeconds() + " s, and was stopped");
        }
      }
      return new Ended(process.exitValue(), tail(out), tail(err));
    } catch (IOException e) {
      throw new VerificationException("cannot run " + name + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new VerificationException(name + " was interrupted", e);
    }
  }

  private static void stop(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> started = process.descendants().toList();
      process.destroyForcibly();
      started.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static String tail(Path file) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      channel.position(Math.max(0, channel.size() - MOST_OUTPUT));
      return new String(
          Channels.newInputStream(channel).readNBytes(MOST_OUTPUT), StandardCharsets.UTF_8);
    }
  }
}
