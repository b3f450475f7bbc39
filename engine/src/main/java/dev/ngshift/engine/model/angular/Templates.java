package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.TemplateError;
import dev.ngshift.engine.template.TemplateSyntax;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds and parses the components' templates. */
@Released
public final class Templates {
  /**
   * A template that cannot be analysed. Any word in it may be a reference.
   *
   * @param span its text, or the expression that stands for it
   * @param problem present if it is missing or does not parse, rather than computed
   */
  public record Unread(AngularClass component, Span span, Optional<Problem> problem)
      implements Located {}

  private final Snapshot snapshot;
  private final Map<ClassDeclaration, Optional<Template>> read = new HashMap<>();
  private final Map<ClassDeclaration, Unread> unread = new HashMap<>();
  private @Nullable Map<Document, List<Template>> byDocument;
  private @Nullable List<Template> all;
  private @Nullable List<Unread> allUnread;

  private Templates(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static Templates of(Snapshot snapshot) {
    return snapshot.shared(Templates.class, Templates::new);
  }

  /**
   * The template of every component that has a readable one. A shared file appears once for each.
   */
  public List<Template> all() {
    if (all == null) {
      TemplateSyntax syntax = TemplateSyntax.of(snapshot.version());
      snapshot.preload(
          components().stream().flatMap(component -> externalPath(component).stream()).toList(),
          file -> Document.parse(file, syntax).views());
      all = components().stream().map(this::get).flatMap(Optional::stream).toList();
    }
    return all;
  }

  /** Each template text once, as its first component has it; {@link #sharing} gives the others. */
  public List<Template> distinct() {
    return byDocument().values().stream().map(users -> users.get(0)).toList();
  }

  /** The templates with the same text as this one, itself included. A fix must suit them all. */
  public List<Template> sharing(Template template) {
    return Collections.unmodifiableList(
        byDocument().getOrDefault(template.document(), List.of(template)));
  }

  /** The templates that cannot be analysed. */
  public List<Unread> unread() {
    if (allUnread == null) {
      all();
      allUnread =
          components().stream()
              .map(type -> unread.get(type.declaration()))
              .filter(Objects::nonNull)
              .toList();
    }
    return allUnread;
  }

  /** A component's template; empty if it is no component, or the template is {@link #unread}. */
  public Optional<Template> get(AngularClass component) {
    return component.sort() != AngularClass.Sort.COMPONENT
        ? Optional.empty()
        : read.computeIfAbsent(component.declaration(), key -> load(component));
  }

  /** The template behind an element's component, if the workspace has it. */
  public Optional<Template> behind(Declarable component) {
    return AngularClasses.of(snapshot).get(component.declaration()).flatMap(this::get);
  }

  /** Why a component's template is missing or does not parse. */
  public Optional<Problem> problem(AngularClass component) {
    return get(component).isPresent()
        ? Optional.empty()
        : Optional.ofNullable(unread.get(component.declaration())).flatMap(Unread::problem);
  }

  /** Whether whitespace in a component's template is rendered as it is written. */
  public boolean preservesWhitespace(AngularClass component) {
    return component
        .value("preserveWhitespaces")
        .map(value -> Constants.of(snapshot).bool(value).orElse(true))
        .orElseGet(
            () ->
                snapshot
                    .workspace()
                    .configOf(component.file().path())
                    .angularFlag("preserveWhitespaces", false));
  }

  private List<AngularClass> components() {
    return AngularClasses.of(snapshot).all(AngularClass.Sort.COMPONENT);
  }

  private Map<Document, List<Template>> byDocument() {
    if (byDocument == null) {
      Map<Document, List<Template>> grouped = new LinkedHashMap<>();
      all()
          .forEach(
              template ->
                  grouped
                      .computeIfAbsent(template.document(), key -> new ArrayList<>(1))
                      .add(template));
      byDocument = grouped;
    }
    return byDocument;
  }

  private Optional<String> externalPath(AngularClass component) {
    return component
        .value("templateUrl")
        .flatMap(Constants.of(snapshot)::string)
        .map(url -> FilePaths.join(FilePaths.folder(component.file().path()), url));
  }

  private Optional<Template> load(AngularClass component) {
    Constants constants = Constants.of(snapshot);
    Node url = component.value("templateUrl").orElse(null);
    Node inline = component.value("template").map(constants::follow).orElse(null);
    String path = externalPath(component).orElse(null);
    if (url != null && path != null) {
      SourceFile file = snapshot.file(path).orElse(null);
      return file != null
          ? parse(component, file)
          : skip(
              component,
              url.span(),
              snapshot.exists(path)
                  ? null
                  : new Problem(
                      path,
                      "the template of "
                          + component.name()
                          + " ("
                          + component.file().path()
                          + ") does not exist"));
    }
    if (url == null && inline instanceof StringLiteral literal) {
      return parse(component, literal.content());
    }
    return skip(
        component,
        url != null ? url.span() : inline != null ? inline.span() : component.decorator().span(),
        null);
  }

  private Optional<Template> parse(AngularClass component, Text source) {
    // To Angular they are text, and both sides of the conflict would be converted as if they were
    // meant.
    int conflict = source.text().indexOf("<<<<<<< ");
    if (conflict >= 0
        && source.lineStart(conflict) == conflict
        && source.text().indexOf("\n>>>>>>> ", conflict) >= 0) {
      return skip(
          component,
          source.span(0, source.text().length()),
          problem(source.span(conflict, conflict), "merge conflict marker"));
    }
    Constants constants = Constants.of(snapshot);
    List<String> marks =
        component.value("interpolation").stream()
            .flatMap(value -> constants.flatten(value).stream())
            .flatMap(mark -> constants.string(mark).stream())
            .filter(mark -> !mark.isEmpty())
            .toList();
    TemplateSyntax syntax = TemplateSyntax.of(snapshot.version());
    Document document =
        Document.parse(
            source,
            marks.size() == 2 ? syntax.withInterpolation(marks.get(0), marks.get(1)) : syntax);
    if (document.errors().isEmpty()) {
      return Optional.of(new Template(component, document));
    }
    TemplateError error = document.errors().get(0);
    return skip(component, document.span(), problem(error.span(), error.message()));
  }

  private static Problem problem(Span span, String message) {
    Position at = span.position();
    return new Problem(
        at.file(),
        "template error at line "
            + at.line()
            + ", column "
            + at.column()
            + ": "
            + message
            + TextFile.encodingAdvice(span.file().text(), span.file().encoding(), at.line()));
  }

  private Optional<Template> skip(AngularClass component, Span span, @Nullable Problem problem) {
    unread.put(component.declaration(), new Unread(component, span, Optional.ofNullable(problem)));
    return Optional.empty();
  }
}
