package dev.ngshift.recipes.standalone.scopes;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whatever lists classes under {@code imports}, and perhaps under {@code declarations} and {@code
 * exports}.
 */
public final class Holder implements Located {
  public enum Sort {
    MODULE,
    COMPONENT,
    TEST_BED,
    STORY
  }

  /**
   * One class of a list.
   *
   * @param part the element of the list's own array that stands for it, which for a constant is
   *     more than the entry
   * @param mocked whether an ng-mocks stand-in is listed for the class
   */
  public record Listing(Holder holder, Node part, ClassList.Entry entry, boolean mocked)
      implements Located {
    public Node leaf() {
      return entry.expression();
    }

    /** Whether it is written in the list itself rather than in a constant. */
    public boolean isInline() {
      return part.contains(leaf());
    }

    @Override
    public Span span() {
      return entry.span();
    }
  }

  private final Snapshot snapshot;
  private final Sort sort;
  private final Node anchor;
  private final @Nullable ObjectLiteral metadata;
  private final boolean plain;
  private final List<Holder> outer = new ArrayList<>();
  private final Map<String, List<Listing>> lists = new HashMap<>();
  private final Map<Declarable, List<ClassDeclaration>> exporters = new HashMap<>();
  private @Nullable TemplateScope scope;
  private @Nullable List<ClassDeclaration> modules;

  /** The anchor is the decorated class, or the call that takes the metadata. */
  Holder(Snapshot snapshot, Sort sort, Node anchor, Optional<ObjectLiteral> metadata) {
    this.snapshot = snapshot;
    this.sort = sort;
    this.anchor = anchor;
    this.metadata = metadata.orElse(null);
    this.plain = metadata.filter(ObjectLiteral::isPlain).isPresent();
  }

  public Sort sort() {
    return sort;
  }

  public Node anchor() {
    return anchor;
  }

  @Override
  public Span span() {
    return anchor instanceof Declaration type
        ? type.nameNode().orElse(anchor).span()
        : anchor.span();
  }

  public String name() {
    return anchor instanceof Declaration type ? type.name() : FilePaths.name(file().path());
  }

  public boolean isForTests() {
    return sort == Sort.TEST_BED || sort == Sort.STORY || file().isTest();
  }

  /** Whether all its keys can be read, and so others added. */
  public boolean isPlain() {
    return plain;
  }

  public ObjectLiteral metadata() {
    return Objects.requireNonNull(metadata);
  }

  public Optional<Node> value(String key) {
    return Optional.ofNullable(metadata).flatMap(object -> object.value(key));
  }

  /**
   * Whether it lists stand-ins of ng-mocks beside real classes, which makes ng-mocks rebuild it.
   */
  public boolean mixesMocks() {
    return sort == Sort.TEST_BED
        && Stream.of("imports", "declarations")
                .flatMap(key -> list(key).stream())
                .map(Listing::mocked)
                .distinct()
                .count()
            == 2;
  }

  /** The test modules that are configured in hooks around this one, and add to it. */
  public List<Holder> outer() {
    return outer;
  }

  /** The elements of a list's array, or the expression that stands for the whole array. */
  public List<Node> parts(String key) {
    return value(key)
        .map(
            value ->
                value.unwrapped() instanceof ArrayLiteral array ? array.elements() : List.of(value))
        .orElse(List.of());
  }

  public List<Listing> list(String key) {
    return lists.computeIfAbsent(
        key,
        it ->
            parts(key).stream()
                .flatMap(
                    part ->
                        Constants.of(snapshot).flatten(part).stream()
                            .flatMap(leaf -> read(part, leaf)))
                .toList());
  }

  private Stream<Listing> read(Node part, Node leaf) {
    Symbols symbols = Symbols.of(snapshot);
    if (Constants.of(snapshot).follow(leaf) instanceof Call call
        && symbols.resolve(call.callee()).isFrom("ng-mocks")) {
      List<ClassDeclaration> mocked =
          new Placements(snapshot).isMock(call)
              ? call.arguments().stream()
                  .flatMap(argument -> Constants.of(snapshot).flatten(argument).stream())
                  .flatMap(name -> symbols.classOf(name).stream())
                  .toList()
              : List.of();
      return mocked.isEmpty()
          ? Stream.of(
              new Listing(this, part, new ClassList.Entry(leaf, Optional.empty(), false), false))
          : mocked.stream()
              .map(
                  type ->
                      new Listing(
                          this, part, new ClassList.Entry(leaf, Optional.of(type), false), true));
    }
    return ClassList.read(snapshot, leaf).entries().stream()
        .map(entry -> new Listing(this, part, entry, false));
  }

  public List<ClassDeclaration> types(String key) {
    return list(key).stream().flatMap(listing -> listing.entry().type().stream()).toList();
  }

  /** Its imports and then its declarations, with those of the test modules around it. */
  public List<Listing> visible() {
    return Stream.of("imports", "declarations")
        .flatMap(
            key ->
                Stream.concat(outer.stream(), Stream.of(this))
                    .flatMap(holder -> holder.list(key).stream()))
        .toList();
  }

  /** What the templates that are compiled here can use. */
  public TemplateScope scope() {
    if (scope == null) {
      scope = scopeOf(visible().stream().map(Listing::entry).toList());
    }
    return scope;
  }

  /** What they could use with other entries. */
  public TemplateScope scopeOf(List<ClassList.Entry> entries) {
    Scopes scopes = Scopes.of(snapshot);
    List<TemplateScope> parts = new ArrayList<>(implied().map(scopes::exportedBy).toList());
    parts.add(scopes.broughtBy(new ClassList(entries)));
    if (!isPlain()) {
      parts.add(new TemplateScope(List.of(), List.of(this)));
    }
    return TemplateScope.concat(parts);
  }

  /**
   * A test's platform brings {@code CommonModule} unasked, and a standalone component sees itself.
   */
  public Stream<ClassDeclaration> implied() {
    return switch (sort) {
      case MODULE -> Stream.of();
      case COMPONENT -> anchor.as(ClassDeclaration.class).stream();
      case TEST_BED, STORY ->
          Symbols.of(snapshot)
              .declaration(new Symbol.Imported("@angular/common", "CommonModule"))
              .flatMap(module -> module.as(ClassDeclaration.class))
              .stream();
    };
  }

  /**
   * The modules that it imports and those that they export, in order. Importing any of them adds
   * nothing to its scope.
   */
  public List<ClassDeclaration> modules() {
    if (modules == null) {
      Set<ClassDeclaration> found = new LinkedHashSet<>();
      Stream.concat(
              implied(), visible().stream().flatMap(listing -> listing.entry().type().stream()))
          .forEach(type -> addModules(type, found));
      modules = List.copyOf(found);
    }
    return modules;
  }

  /** Those of its {@link #modules} that export a directive or pipe. */
  List<ClassDeclaration> exportersOf(Declarable member) {
    return exporters.computeIfAbsent(
        member,
        key ->
            modules().stream()
                .filter(module -> Scopes.of(snapshot).exportedBy(module).members().contains(member))
                .toList());
  }

  private void addModules(ClassDeclaration type, Set<ClassDeclaration> found) {
    Scopes.of(snapshot)
        .module(type)
        .filter(module -> found.add(type))
        .ifPresent(
            module -> module.exports().types().forEach(exported -> addModules(exported, found)));
  }

  /** The names of its schemas; one that is not Angular's own is empty. */
  public List<String> schemas() {
    return Stream.concat(outer.stream(), Stream.of(this))
        .flatMap(holder -> holder.value("schemas").stream())
        .flatMap(value -> Constants.of(snapshot).flatten(value).stream())
        .map(Symbols.of(snapshot)::resolve)
        .map(symbol -> symbol.isFrom("@angular/core") ? symbol.name() : "")
        .distinct()
        .toList();
  }
}
