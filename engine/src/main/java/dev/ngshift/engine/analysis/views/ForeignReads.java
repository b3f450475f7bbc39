package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Lookalikes;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.FormUse;
import dev.ngshift.engine.library.Reading;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.Optional;
import java.util.Set;

/**
 * Sorts what a view reads of things that are no instances of the workspace's classes: the DOM,
 * libraries' objects and plain data.
 */
record ForeignReads(Survey survey, ShownObjects objects, ShownForms forms) {
  /** A property or method of something that is no instance of a class of the workspace. */
  void property(Term read, Term receiver) {
    Snapshot snapshot = survey.snapshot;
    Type type = receiver.type(snapshot).nonNull();
    if (type instanceof Type.Primitive
        || type instanceof Type.Static
        || read.root().declarations(snapshot).stream().anyMatch(forms::holdsForm)) {
      return;
    }
    TemplateVariable reference =
        receiver.variable().filter(it -> it.sort() == TemplateVariable.Sort.REFERENCE).orElse(null);
    Optional<Api> member = Types.of(snapshot).libraryMember(type, read.name());
    Reading reading =
        member
            .flatMap(this::readingOf)
            .or(() -> readingOf(Api.onAnything(read.name())).filter(it -> member.isEmpty()))
            .orElse(null);
    if (reference != null) {
      referenced(read, reference);
    } else if (reading == Reading.CHANGING) {
      survey.blind(BlindSpot.Sort.CHANGING_STATE, read);
    } else if (reading == Reading.LIVE || (reading == null && isLive(type))) {
      survey.blind(BlindSpot.Sort.FOREIGN_STATE, read);
    } else if (reading == null && type == Type.Opaque.UNKNOWN && read.use().isCalled()) {
      survey.blind(BlindSpot.Sort.UNKNOWN_FUNCTION, read);
    } else if (reading != Reading.FIXED || !isLive(type)) {
      ofData(read, receiver, type, reading == Reading.NESTED_CONTENTS);
    }
  }

  private Optional<Reading> readingOf(Api api) {
    return survey.about(api).answer(Reading.class);
  }

  /** {@code #box} is an element, a library's component, or the directive that it names. */
  private void referenced(Term read, TemplateVariable reference) {
    Element element = (Element) reference.owner();
    Reading reading =
        readingOf(
                new Api(
                    Api.ANY,
                    reference.key().isEmpty() ? element.name() : reference.key(),
                    read.name()))
            .orElse(
                reference.key().isEmpty() && !element.name().contains("-")
                    ? Reading.CHANGING
                    : Reading.LIVE);
    if (reading != Reading.FIXED && !isValueOfControl(read, element)) {
      survey.blind(
          reading == Reading.CHANGING
              ? BlindSpot.Sort.CHANGING_STATE
              : BlindSpot.Sort.FOREIGN_STATE,
          read);
    }
  }

  /**
   * A form's directive listens to what the user types, and what code writes is a change of the
   * form.
   */
  private boolean isValueOfControl(Term read, Element element) {
    return (read.name().equals("value") || read.name().equals("checked"))
        && !element.name().contains("-")
        && element.attributes().stream()
            .anyMatch(it -> survey.about(new Api(Api.ANY, "input", it.key())).has(FormUse.BINDS))
        && survey.owner.declaration().script().mentions(read.root().name()).stream()
            .noneMatch(StringLiteral.class::isInstance);
  }

  /**
   * An instance of a library's class, or an element, has state of its own; an interface is data.
   */
  private boolean isLive(Type type) {
    return type instanceof Type.Named named
        && (named.symbol() instanceof Symbol.Imported
            ? Symbols.of(survey.snapshot)
                .declaration(named.symbol())
                .map(ClassDeclaration.class::isInstance)
                .orElse(true)
            : named.symbol() instanceof Symbol.Global && named.symbol().name().endsWith("Element"));
  }

  private void ofData(Term read, Term receiver, Type type, boolean nested) {
    if ((Lookalikes.isList(type) && !isRecord(type))
        || Set.of("", "length").contains(read.name())
        || read.use().isCalled()
        || isLive(type)) {
      objects.whole(receiver, nested && Lookalikes.isList(Types.of(survey.snapshot).element(type)));
    } else {
      objects.property(receiver, read.name());
      if (read.name().equals("size") && type instanceof Type.Opaque) {
        objects.text(receiver);
      }
    }
  }

  private static boolean isRecord(Type type) {
    return type instanceof Type.Named named
        && Set.of("Record", "Partial", "Readonly", "Required", "Pick", "Omit", "Object", "Error")
            .contains(named.symbol().name());
  }

  /**
   * A name in code that a view runs, which may stand for state that is kept outside the workspace.
   */
  void named(Identifier name) {
    Symbol symbol = Symbols.of(survey.snapshot).resolve(name);
    Reading reading =
        Types.export(symbol).flatMap(api -> readingOf(api, name)).orElse(Reading.LIVE);
    if (reading == Reading.CHANGING) {
      survey.blind(
          BlindSpot.Sort.CHANGING_STATE, name.accessedBy().<Node>map(it -> it).orElse(name));
    } else if (reading == Reading.LIVE && isKeptOutside(name, symbol)) {
      survey.blind(BlindSpot.Sort.FOREIGN_STATE, name);
    }
  }

  /** {@code new Date()} is the time, and {@code new Date(text)} is not. */
  private Optional<Reading> readingOf(Api export, Identifier name) {
    if (export.is(Api.GLOBAL, "Date")
        && name.calledBy().filter(call -> call.arguments().isEmpty()).isPresent()) {
      return Optional.of(Reading.CHANGING);
    }
    return name.accessedBy()
        .flatMap(access -> readingOf(export.dot(access.name())))
        .filter(it -> it == Reading.CHANGING || it == Reading.FIXED)
        .or(() -> readingOf(export));
  }

  private boolean isKeptOutside(Identifier name, Symbol symbol) {
    if (symbol instanceof Symbol.Declared declared) {
      return declared.declaration().parent().parent().has(Kind.DECLARE_KEYWORD)
          && !(declared.declaration().isConst() && name.accessedBy().isEmpty());
    }
    return symbol instanceof Symbol.Global
        ? !(name.parent() instanceof Binary test && test.operator() == Kind.INSTANCE_OF_KEYWORD)
        : !(symbol instanceof Symbol.Namespace)
            && name.accessedBy().isPresent()
            && Symbols.of(survey.snapshot)
                .declaration(symbol)
                .filter(it -> it.is(Kind.ENUM_DECLARATION))
                .isEmpty();
  }
}
