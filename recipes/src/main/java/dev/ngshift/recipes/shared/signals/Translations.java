package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.i18n.Message;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps a message's translations when an expression in it changes. A legacy id is a hash of the
 * message's source, so the message is given the id that the workspace's translations know it by.
 */
public final class Translations {
  /** An id, as the value of an attribute or as a key. */
  private static final Pattern ID =
      Pattern.compile(
          "(?<=id=[\"'])(?:[0-9a-f]{40}|\\d{12,19})\\b|\\b(?:[0-9a-f]{40}|\\d{12,19})(?=[\"']?:)");

  private static final int SHA1_LENGTH = 40;

  /**
   * What the workspace's files show of its translations.
   *
   * @param bySource whether their ids may be hashes of expressions, which those of JSON are not
   */
  private record Known(Set<String> ids, boolean bySource) {}

  private final Snapshot snapshot;

  public Translations(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Whether editing a use changes the id of a message in a way that cannot be made up for. */
  public boolean areLostAt(MemberUse use) {
    if (!(use instanceof MemberUse.InTemplate bound)) {
      return false;
    }
    List<String> ofIcu = Message.idsOfSeparateIcu(bound.binding());
    boolean marked =
        !ofIcu.isEmpty()
            || Message.around(bound.binding()).filter(it -> !it.hasCustomId()).isPresent();
    return marked
        && dependOnSource(bound)
        && (known().ids().isEmpty()
            || !inUse(ofIcu).isEmpty()
            || affected(bound)
                .filter(message -> inUse(message.legacyIds()).size() > 1)
                .isPresent());
  }

  /** Has the message around a use that is edited keep its id. */
  public void keepAt(MemberUse use, Edits edits) {
    if (use instanceof MemberUse.InTemplate bound) {
      affected(bound)
          .ifPresent(
              message ->
                  inUse(message.legacyIds()).stream()
                      .findFirst()
                      .ifPresent(id -> pin(message.mark(), id, edits)));
    }
  }

  private static void pin(Attribute mark, String id, Edits edits) {
    Span value = mark.valueSpan().orElse(null);
    if (value != null) {
      edits.suffix(value, "@@" + id);
    } else {
      String quote = mark.span().source().escape("\"").length() == 1 ? "\"" : "'";
      edits.suffix(mark, "=" + quote + "@@" + id + quote);
    }
  }

  private Optional<Message> affected(MemberUse.InTemplate use) {
    return Message.around(use.binding())
        .filter(message -> !message.hasCustomId() && dependOnSource(use));
  }

  private boolean dependOnSource(MemberUse.InTemplate use) {
    return CompilerSettings.of(snapshot, use.owner())
            .any(it -> it.angularFlag("enableI18nLegacyMessageIdFormat", true))
        && known().bySource();
  }

  private List<String> inUse(List<String> ids) {
    return ids.stream().filter(known().ids()::contains).toList();
  }

  private Known known() {
    return snapshot.workspace().memo().get(Known.class, this::read);
  }

  private Known read() {
    Set<String> ids = new HashSet<>();
    List<String> legacy = filesEndingIn(".xlf", ".xliff", ".xtb", ".xmb");
    legacy.forEach(path -> collect(textOf(path), ids));
    boolean loaded =
        !References.of(snapshot).uses("@angular/localize", "loadTranslations").isEmpty();
    if (!loaded
        && filesEndingIn("angular.json", "project.json").stream()
            .noneMatch(path -> textOf(path).contains("\"locales\""))) {
      return new Known(ids, !legacy.isEmpty());
    }
    if (loaded || legacy.isEmpty()) {
      filesEndingIn(".json", ".arb").stream()
          .filter(path -> !path.contains("lock"))
          .forEach(path -> collect(textOf(path), ids));
      snapshot.scripts().stream()
          .filter(script -> loaded)
          .forEach(script -> collect(script.text(), ids));
    }
    return new Known(
        ids,
        !legacy.isEmpty()
            || ids.isEmpty()
            || ids.stream().anyMatch(id -> id.length() == SHA1_LENGTH));
  }

  private List<String> filesEndingIn(String... endings) {
    return snapshot.workspace().paths().stream()
        .filter(path -> Stream.of(endings).anyMatch(path::endsWith))
        .toList();
  }

  /** Ids are ASCII in any encoding. A file that cannot be read has none, which leaves a doubt. */
  private String textOf(String path) {
    try {
      return Files.readString(
          snapshot.workspace().root().resolve(path), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  private static void collect(String text, Set<String> ids) {
    ID.matcher(text).results().forEach(found -> ids.add(found.group()));
  }
}
