package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.dependencies.ConstructorComments;
import dev.ngshift.recipes.shared.dependencies.DeclaredType;
import dev.ngshift.recipes.shared.dependencies.InjectCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the functions that take the place of a class. */
final class FunctionWriter {
  private final Snapshot snapshot;
  private final FunctionPlan plan;
  private final ClassParts parts;
  private final ClassDeclaration type;
  private final FunctionNames names;
  private final Edits edits;
  private final Layout layout;
  private final Map<Span, String> replacements;

  FunctionWriter(
      Snapshot snapshot,
      FunctionPlan plan,
      FunctionNames names,
      Map<Span, String> own,
      Edits edits) {
    this.snapshot = snapshot;
    this.plan = plan;
    this.parts = plan.parts;
    this.type = parts.type;
    this.names = names;
    this.edits = edits;
    this.layout = edits.layout(type);
    this.replacements = new LinkedHashMap<>(own);

    parts.accesses.forEach(
        (access, member) ->
            replacements.put(
                withBinding(access),
                names.of(member) + (member.is(Kind.GET_ACCESSOR) ? "()" : "")));
  }

  /** An access, together with any {@code .bind(this)}, which a function does not need. */
  private static Span withBinding(MemberAccess access) {
    return access
        .accessedBy()
        .flatMap(Node::calledBy)
        .flatMap(call -> call.argument(0))
        .filter(first -> first.is(Kind.THIS_KEYWORD))
        .flatMap(ClassParts::boundBy)
        .map(Node::span)
        .orElse(access.span());
  }

  /** The function gives the type of each entry, if it has one. */
  void write(Function<FunctionLike, Optional<String>> annotation) {
    List<String> blocks = new ArrayList<>();
    for (FunctionLike entry : plan.entries) {
      String head =
          (type.has(Kind.EXPORT_KEYWORD) ? "export " : "")
              + "const "
              + names.of(entry)
              + annotation.apply(entry).map(it -> ": " + it).orElse("");
      blocks.add(
          (blocks.isEmpty() ? "" : ClassReplacement.commentsAbove(entry))
              + arrow(head, entry, prelude(entry)));
    }
    for (Declaration helper :
        parts.routines.stream()
            .filter(routine -> plan.topLevel.contains(routine) && !plan.entries.contains(routine))
            .toList()) {
      blocks.add(
          ClassReplacement.commentsAbove(helper)
              + (helper instanceof FunctionLike method
                  ? (method.isAsync() ? "async " : "")
                      + "function "
                      + names.of(method)
                      + signatureAndBody(method, "", prelude(method))
                  : variable(helper)));
    }
    plan.topLevel.forEach(top -> edits.claim(List.of(type.script(), names.of(top)), top));
    parts.statics.forEach(field -> edits.claim(List.of(type.script(), names.of(field)), field));
    new ClassReplacement(type, plan.entries.get(0))
        .write(preamble(), String.join("\n\n", blocks), edits);
  }

  /** What the functions share: the static fields as variables, and a service with the state. */
  private String preamble() {
    List<String> blocks = new ArrayList<>();
    for (Declaration field : parts.statics) {
      boolean assigned = parts.usesOf(field).stream().anyMatch(Node::isWritten);
      blocks.add(
          commented(
              field,
              assigned ? "let" + variable(field).substring("const".length()) : variable(field)));
    }
    if (parts.hasState()) {
      String fields = new StateService(snapshot, parts, edits).members();
      blocks.add(
          "@"
              + edits.use(type, "@angular/core", "Injectable")
              + "("
              + layout.braces("providedIn: " + layout.string("root"))
              + ")\nclass "
              + names.stateClass
              + " {"
              + Indentation.indent("\n" + fields, layout.indent())
              + "\n}");
    }
    return String.join("\n\n", blocks);
  }

  static String commented(Declaration member, String code) {
    return ClassReplacement.commentsAbove(member)
        + code
        + Comments.trailing(member).stream()
            .map(comment -> " " + comment.text())
            .collect(Collectors.joining());
  }

  /**
   * The declarations that open a function of the file. An entry also creates the dependencies whose
   * creation has effects.
   */
  private String prelude(FunctionLike top) {
    Set<Declaration> inside = plan.inside(top);
    List<String> lines = new ArrayList<>();
    for (Declaration value : parts.values) {
      Dependency dependency = parts.dependencies.get(value);
      if (parts.state.contains(value)
          || (!inside.contains(value) && parts.neededBySetUp().contains(value))) {
        continue;
      }
      if (inside.contains(value)
          || (dependency != null
              && plan.entries.contains(top)
              && Effects.of(snapshot).ofInjecting(dependency).firstChange().isPresent())) {
        lines.add(value(value, inside.contains(value), top));
      }
    }
    if (parts.state.stream().anyMatch(inside::contains)) {
      lines.add(
          "const "
              + names.state
              + " = "
              + edits.use(top, "@angular/core", "inject")
              + "("
              + names.stateClass
              + ")"
              + layout.semicolon());
    } else if (plan.entries.contains(top) && !parts.setUp().isEmpty()) {
      lines.add(
          edits.use(top, "@angular/core", "inject")
              + "("
              + names.stateClass
              + ")"
              + layout.semicolon());
    }
    parts.routines.stream()
        .filter(inside::contains)
        .forEach(
            nested ->
                lines.add(
                    "\n"
                        + ClassReplacement.commentsAbove(nested)
                        + (nested instanceof FunctionLike method
                            ? arrow("const " + names.of(method), method, "")
                            : variable(nested))));
    return String.join("\n", lines).strip();
  }

  private String value(Declaration value, boolean read, FunctionLike user) {
    if (value instanceof Parameter parameter) {
      InjectCall call =
          new InjectCall(
              snapshot,
              parameter,
              Objects.requireNonNull(parts.dependencies.get(value)),
              edits,
              user.body().orElseThrow());
      FunctionLike constructor = type.constructor().orElseThrow();
      return new ConstructorComments(constructor, constructor.parameters())
          .around(
              parameter,
              (read ? call.variable("const " + names.of(value)) : call.bare()) + layout.semicolon(),
              false);
    }
    return commented(
        value,
        read
            ? variable(value)
            : rewritten(value.initializer().orElseThrow().unwrapped()).dedented()
                + layout.semicolon());
  }

  /**
   * A constant has a narrower type than a field, even under an annotation that is a union, and some
   * comparisons with it would be errors.
   */
  private String variable(Declaration field) {
    Node value = field.initializer().orElseThrow();
    String declared = DeclaredType.of(snapshot, field);
    String start = "const " + names.of(field);
    String code = rewritten(value).dedented();
    boolean literal =
        value instanceof StringLiteral
            || value.is(Kind.NUMERIC_LITERAL)
            || declared.equals("boolean")
            || DeclaredType.enumOf(snapshot, value).isPresent();
    boolean keepsWideType = field.type().isPresent() || !field.has(Kind.READONLY_KEYWORD);
    boolean primitive = declared.equals("string") || declared.equals("number");
    if (keepsWideType && isCompared(field) && literal && !primitive) {
      return start + " = " + code + " as " + declared + layout.semicolon();
    }
    boolean annotated =
        field.type().isPresent() || (keepsWideType && primitive && isCompared(field));
    return start + (annotated ? ": " + declared : "") + " = " + code + layout.semicolon();
  }

  private boolean isCompared(Declaration field) {
    return parts.usesOf(field).stream()
        .map(Node::parent)
        .anyMatch(
            around ->
                around.is(Kind.SWITCH_STATEMENT)
                    || (around instanceof Binary test && test.operator().isEquality()));
  }

  private String arrow(String head, FunctionLike method, String prelude) {
    return head
        + " = "
        + (method.isAsync() ? "async " : "")
        + signatureAndBody(method, " =>", prelude)
        + layout.semicolon();
  }

  /** From the type parameters to the closing brace. */
  private String signatureAndBody(FunctionLike method, String arrow, String prelude) {
    Node body = method.body().orElseThrow();
    SourceFile file = method.file();
    String signature =
        rewritten(
                file.span(
                    method.child(Role.QUESTION_TOKEN).orElseGet(() -> method.get(Role.NAME)).end(),
                    body.fullStart()))
            .dedented()
            .strip();
    String code =
        Indentation.shift(
                rewritten(file.span(body.start() + 1, body.end() - 1)).text(),
                file.indentAt(method.start()),
                "")
            .stripTrailing();
    if (prelude.isEmpty() && code.isEmpty()) {
      return signature + arrow + " {}";
    }
    String opening =
        prelude.isEmpty()
            ? ""
            : Indentation.indent("\n" + prelude, layout.indent()) + (code.isEmpty() ? "" : "\n");
    return signature
        + arrow
        + " {"
        + opening
        + (code.isEmpty() ? "" : "\n" + layout.indent() + code.stripLeading())
        + "\n}";
  }

  private Rewrite rewritten(Located place) {
    Rewrite rewrite = new Rewrite(place);
    replacements.forEach(
        (span, text) -> {
          if (place.contains(span)) {
            rewrite.replace(span, text);
          }
        });
    return rewrite;
  }
}
