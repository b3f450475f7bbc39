package dev.ngshift.engine.edit;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What a fix states: plain edits, and intents that the engine merges with those of other fixes.
 *
 * <p>Text uses {@code \n}, which becomes the file's own line end. Text for {@code add} methods is
 * written from column 0 and indented where it lands; a line break at its start or end asks for a
 * blank line on that side. Imports that lose their last use are dropped without being asked.
 */
@Released
public final class Edits {
  /** A line that ends in a comment, as one within a tag may from Angular 22. */
  private static final Pattern LINE_COMMENT = Pattern.compile("(?:.*\\s)?//.*");

  private final Snapshot snapshot;
  private final Set<Intent> intents = new LinkedHashSet<>();
  private final Map<String, Optional<SourceFile>> wholeFiles = new TreeMap<>();
  private final Set<Fix> required = new LinkedHashSet<>();
  private final Map<Object, Object> claims = new HashMap<>();
  private final Set<FollowUp> followUps = new LinkedHashSet<>();
  private final Set<String> reliedOn = new TreeSet<>();
  private final Map<String, SourceFile> moves = new TreeMap<>();

  Edits(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  EditPlan toPlan() {
    if (!moves.isEmpty()) {
      EditSet edited = new EditSet(snapshot);
      edited.add(
          new EditPlan(intents, new TreeMap<>(wholeFiles), required, claims, followUps, reliedOn));
      moves.forEach(
          (path, file) ->
              create(
                      path,
                      edited.change(file.path()).flatMap(FileChange::after).orElse(file).text(),
                      file)
                  .delete(file));
    }
    return new EditPlan(intents, wholeFiles, required, claims, followUps, reliedOn);
  }

  /** The layout of the file that holds a place. */
  public Layout layout(Located place) {
    return Layout.of(snapshot, place.file());
  }

  /**
   * Replaces a place. In an inline template or another string, the text is escaped as that needs.
   */
  public Edits replace(Located place, String text) {
    Span span = place.span();
    boolean code = span.source() instanceof SourceFile;
    // In a string, what does not change keeps its own escapes.
    TextEdit edit =
        code
            ? new TextEdit(span.start(), span.end(), text)
            : new TextEdit(span.start(), span.end(), text).narrowed(span.source().text());
    return state(
        new Intent.Replace(
            span.source().span(edit.start(), edit.end()).inFile(),
            span.source().escape(edit.text()),
            code));
  }

  /** Inserts text directly before a place. Equal insertions at one offset count once. */
  public Edits prefix(Located place, String text) {
    return replace(place.span().source().span(place.start(), place.start()), text);
  }

  /** Inserts text directly after a place. Equal insertions at one offset count once. */
  public Edits suffix(Located place, String text) {
    return replace(place.span().source().span(place.end(), place.end()), text);
  }

  /**
   * Removes a statement, member, decorator, modifier or list element, with its comma or line.
   * Comments in and around it stay, unless this fix writes them elsewhere. An import, export or
   * {@code implements} goes with its last name.
   */
  public Edits remove(Node node) {
    return state(new Intent.Remove(node, false));
  }

  /** Removes a node together with the comments that describe it, for code that is dead. */
  public Edits removeWithComments(Node node) {
    return state(new Intent.Remove(node, true));
  }

  /** Removes an attribute and the blanks that part it from its neighbour. */
  public Edits remove(Attribute attribute) {
    Text source = attribute.span().source();
    String text = source.text();
    String before = text.substring(0, attribute.start()).stripTrailing();
    if (LINE_COMMENT.matcher(before.substring(before.lastIndexOf('\n') + 1)).matches()) {
      return replace(attribute.withSpacesBefore(), "");
    }
    int end = attribute.end();
    while (end < text.length() && text.charAt(end) == ' ') {
      end++;
    }
    boolean leadsLine =
        source.startsLine(attribute.start())
            && end > attribute.end()
            && "\r\n/>".indexOf(text.charAt(end)) < 0;
    return replace(
        leadsLine
            ? source.span(attribute.start(), end)
            : source.span(before.length(), attribute.end()),
        "");
  }

  /**
   * Adds an element at the start of a class body, block, file or list. In a class, a blank line
   * follows the new members.
   */
  public Edits addFirst(Node container, String text) {
    return state(new Intent.Add(container, Intent.Side.FIRST, text));
  }

  /**
   * Adds an element at the end of a class body, block, file, array, object, or a call's arguments.
   */
  public Edits addLast(Node container, String text) {
    return state(new Intent.Add(container, Intent.Side.LAST, text));
  }

  /**
   * Adds a member, statement or list element before another and its comments; if that is removed,
   * in its place.
   */
  public Edits addBefore(Node sibling, String text) {
    return addBefore(sibling, text, 0);
  }

  /** The same, where what several fixes add there has an order: a lower rank comes first. */
  public Edits addBefore(Node sibling, String text, int rank) {
    return state(new Intent.Add(sibling, Intent.Side.BEFORE, text, rank));
  }

  /** Adds a member, statement or list element after another. */
  public Edits addAfter(Node sibling, String text) {
    return state(new Intent.Add(sibling, Intent.Side.AFTER, text));
  }

  /** Sets a key of an object literal, such as a decorator's metadata. */
  public Edits put(ObjectLiteral object, String key, String value) {
    String entry = layout(object).key(key) + ": " + value;
    claim(List.of(object, key), value);
    Declaration existing = object.property(key).orElse(null);
    return existing == null
        ? addLast(object, entry)
        : replace(existing, Indentation.indent(entry, object.file().indentAt(existing.start())));
  }

  /** Adds an element to the array under a key, which is created if it is absent. */
  public Edits addToArray(ObjectLiteral object, String key, String element) {
    return addToArray(object, key, element, 0);
  }

  /**
   * The same, where elements that several fixes add have an order: those of a lower rank come
   * first.
   */
  public Edits addToArray(ObjectLiteral object, String key, String element, int rank) {
    return addUnderKey(new Intent.AddUnderKey(object, key, true, element, rank, Optional.empty()));
  }

  /** The same, in the object of a property, which the key follows if it is created. */
  public Edits addToArrayAfter(Declaration property, String key, String element, int rank) {
    return addUnderKey(
        new Intent.AddUnderKey(
            (ObjectLiteral) property.parent(), key, true, element, rank, Optional.of(property)));
  }

  /**
   * Adds an entry, written {@code key: value}, to the object under a key, which is created if it is
   * absent.
   */
  public Edits addToObject(ObjectLiteral object, String key, String entry) {
    return addUnderKey(new Intent.AddUnderKey(object, key, false, entry, 0, Optional.empty()));
  }

  private Edits addUnderKey(Intent.AddUnderKey addition) {
    Node value = addition.object().value(addition.key()).orElse(null);
    if (value != null
        && (value.unwrapped() instanceof ArrayLiteral
            || value.unwrapped() instanceof ObjectLiteral)) {
      return state(
          new Intent.Add(
              value.unwrapped(), Intent.Side.LAST, addition.inserted(), addition.rank()));
    }
    return state(addition);
  }

  /**
   * The name by which code at a place can use an export of a module. It is imported if need be,
   * under a free name.
   */
  public String use(Node place, String module, String name) {
    Symbol.Imported symbol = new Symbol.Imported(module, name);
    return new ImportNames(snapshot, this).use(place, symbol, symbol, name);
  }

  /**
   * The name by which code at a place can use a declaration of the workspace or of a library. Ask
   * {@link ImportPaths#to} first if it may be out of reach.
   */
  public String use(Node place, Declaration declaration) {
    if (declaration.script() == place.script()) {
      return declaration.name();
    }
    Symbol.Imported path =
        ImportPaths.of(snapshot).to(place.script().path(), declaration).orElse(null);
    return new ImportNames(snapshot, this)
        .use(
            place,
            Libraries.holds(declaration.script()) && path != null
                ? path
                : new Symbol.Declared(declaration),
            path,
            path == null || path.name().equals("default") ? declaration.name() : path.name());
  }

  /** Creates a file, in the encoding and with the line ends of an existing one. */
  public Edits create(String path, String text, SourceFile like) {
    if (snapshot.exists(path)) {
      throw new IllegalArgumentException(path + " exists already");
    }
    String saved = text.replace("\r\n", "\n").replace("\n", Layout.of(snapshot, like).lineEnd());
    wholeFiles.put(
        path,
        Optional.of(
            new SourceFile(path, saved, like.encoding(), snapshot.workspace().access(path))));
    return this;
  }

  /**
   * Gives a file, with this fix's edits to it, another path. Imports of it and in it are the
   * caller's to mend.
   */
  public Edits move(SourceFile file, String path) {
    moves.put(path, file);
    return this;
  }

  /** Deletes a file. This fix's other edits to it no longer matter. */
  public Edits delete(SourceFile file) {
    wholeFiles.put(file.path(), Optional.empty());
    return this;
  }

  /**
   * Says that this fix is right only together with another from the same search. Two may require
   * each other.
   */
  public Edits requires(Fix other) {
    required.add(other);
    return this;
  }

  /**
   * Says that this fix is right only with a file as earlier fixes have left it, so that a batch
   * keeps them together.
   */
  public Edits reliesOn(SourceFile file) {
    reliedOn.add(file.path());
    return this;
  }

  /**
   * Claims something that text alone does not show, such as a new member's name. Fixes that claim
   * one key with different values collide.
   */
  public Edits claim(Object key, Object value) {
    claims.put(key, value);
    return this;
  }

  /** Asks for tidying once the recipe's fixes are in. */
  public Edits then(FollowUp followUp) {
    followUps.add(followUp);
    return this;
  }

  boolean mayClaim(Object key, Object value) {
    return claims.getOrDefault(key, value).equals(value);
  }

  Edits state(Intent intent) {
    intents.add(intent);
    return this;
  }
}
