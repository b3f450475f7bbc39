package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads selectors, pipe names, inputs and outputs from decorators and from libraries' declaration
 * files.
 */
public final class Declarables {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Constants constants;
  private final Map<ClassDeclaration, Optional<Declarable>> known = new HashMap<>();
  private @Nullable TemplateScope ofWorkspace;

  private Declarables(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.constants = Constants.of(snapshot);
  }

  public static Declarables of(Snapshot snapshot) {
    return snapshot.shared(Declarables.class, Declarables::new);
  }

  /** Every component, directive and pipe of the workspace, as if all were in one scope. */
  public TemplateScope ofWorkspace() {
    if (ofWorkspace == null) {
      ofWorkspace =
          new TemplateScope(
              AngularClasses.of(snapshot).all().stream()
                  .flatMap(type -> get(type.declaration()).stream())
                  .toList(),
              List.of());
    }
    return ofWorkspace;
  }

  public Optional<Declarable> get(ClassDeclaration type) {
    return known.computeIfAbsent(type, this::read);
  }

  private Optional<Declarable> read(ClassDeclaration type) {
    Snapshot home = snapshot.answeringFor(type.script());
    if (home != snapshot) {
      return of(home).get(type);
    }
    return Libraries.holds(type.script())
        ? compiled(type)
        : AngularClasses.of(snapshot)
            .get(type)
            .filter(AngularClass::isDeclarable)
            .map(this::decorated);
  }

  /**
   * The selectors of a component's {@code ng-content} slots, {@code *} for the default one; empty
   * if its template is unread.
   */
  public Optional<List<String>> contentSlots(Declarable component) {
    if (component.isFromLibrary()) {
      return CompiledMetadata.of(component.declaration(), "ɵcmp")
          .map(compiled -> compiled.strings(6));
    }
    return Templates.of(snapshot)
        .behind(component)
        .map(
            template ->
                template.elements().stream()
                    .filter(element -> element.localName().equals("ng-content"))
                    .map(
                        slot ->
                            slot.attribute(Attribute.Form.PLAIN, "select")
                                .map(Attribute::value)
                                .filter(value -> !value.isBlank())
                                .orElse("*"))
                    .toList());
  }

  private Optional<Declarable> compiled(ClassDeclaration type) {
    Optional<CompiledMetadata> component = CompiledMetadata.of(type, "ɵcmp");
    return component
        .or(() -> CompiledMetadata.of(type, "ɵdir"))
        .map(
            it ->
                new Declarable(
                    type,
                    component.isPresent()
                        ? AngularClass.Sort.COMPONENT
                        : AngularClass.Sort.DIRECTIVE,
                    Selector.parse(it.string(1)),
                    it.strings(2),
                    "",
                    it.flag(7),
                    bindings(type, true),
                    bindings(type, false),
                    it.elements(8).stream()
                        .flatMap(
                            entry ->
                                CompiledMetadata.field(entry, "directive")
                                    .flatMap(symbols::classOf)
                                    .stream())
                        .toList()))
        .or(
            () ->
                CompiledMetadata.of(type, "ɵpipe")
                    .map(
                        it ->
                            new Declarable(
                                type,
                                AngularClass.Sort.PIPE,
                                Selector.parse(""),
                                List.of(),
                                it.string(1),
                                it.flag(2),
                                Map.of(),
                                Map.of(),
                                List.of())));
  }

  private Declarable decorated(AngularClass type) {
    String exportAs = string(type, "exportAs").strip();
    List<ClassDeclaration> hosted =
        type.value("hostDirectives").stream()
            .flatMap(value -> constants.flatten(value).stream())
            .map(constants::follow)
            .map(
                entry ->
                    entry instanceof ObjectLiteral object
                        ? object.value("directive").map(constants::follow).orElse(entry)
                        : entry)
            .flatMap(entry -> symbols.classOf(entry).stream())
            .toList();
    String selector =
        type.value("selector").isEmpty() && type.sort() == AngularClass.Sort.COMPONENT
            ? "ng-component"
            : string(type, "selector");
    return new Declarable(
        type.declaration(),
        type.sort(),
        Selector.parse(selector),
        exportAs.isEmpty() ? List.of() : List.of(exportAs.split("\\s*,\\s*")),
        string(type, "name"),
        AngularClasses.of(snapshot).isStandalone(type),
        bindings(type.declaration(), true),
        bindings(type.declaration(), false),
        hosted);
  }

  private String string(AngularClass type, String key) {
    return type.value(key).flatMap(constants::string).orElse("");
  }

  /**
   * Few questions need inputs, and inherited ones may take a library to read, so the map fills on
   * first use.
   */
  private Map<String, String> bindings(ClassDeclaration type, boolean inputs) {
    Memo memo = new Memo();
    return new AbstractMap<>() {
      @Override
      public Set<Map.Entry<String, String>> entrySet() {
        return memo.get(
            type, () -> Collections.unmodifiableMap(readBindings(type, inputs)).entrySet());
      }
    };
  }

  private Map<String, String> readBindings(ClassDeclaration type, boolean inputs) {
    Map<String, String> found = new LinkedHashMap<>();
    for (ClassDeclaration at : Hierarchy.of(snapshot).lineageWithLibraries(type)) {
      CompiledMetadata.of(at, "ɵcmp")
          .or(() -> CompiledMetadata.of(at, "ɵdir"))
          .ifPresent(it -> it.bindings(inputs ? 3 : 4).forEach(found::putIfAbsent));
      AngularClasses.of(snapshot)
          .get(at)
          .flatMap(it -> it.value(inputs ? "inputs" : "outputs"))
          .ifPresent(
              list ->
                  constants
                      .flatten(list)
                      .forEach(entry -> addListed(constants.follow(entry), found)));
      for (Declaration member :
          Libraries.holds(at.script()) ? List.<Declaration>of() : at.properties()) {
        publicName(member, inputs).ifPresent(name -> found.putIfAbsent(name, member.name()));
      }
    }
    return found;
  }

  private void addListed(Node entry, Map<String, String> found) {
    if (entry instanceof ObjectLiteral object) {
      object
          .value("name")
          .flatMap(constants::string)
          .ifPresent(name -> found.putIfAbsent(alias(object).orElse(name), name));
    } else {
      constants
          .string(entry)
          .map(text -> text.split(":"))
          .ifPresent(parts -> found.putIfAbsent(parts[parts.length - 1].strip(), parts[0].strip()));
    }
  }

  /** The name under which templates bind a member as an input, or listen to it as an output. */
  public Optional<String> publicName(Declaration member, boolean asInput) {
    List<Decorator> decorators = symbols.decorators(member, asInput ? "Input" : "Output");
    if (!decorators.isEmpty()) {
      return Optional.of(
          decorators
              .get(0)
              .argument(0)
              .flatMap(argument -> constants.string(argument).or(() -> alias(argument)))
              .orElse(member.name()));
    }
    if (!(member.initializer().orElse(null) instanceof Call call)) {
      return Optional.empty();
    }
    boolean required = call.methodName().equals("required");
    Symbol factory = symbols.resolve(required ? call.receiver().orElseThrow() : call.callee());
    boolean model = factory.isCore("model");
    if (!model
        && !(asInput
            ? factory.isCore("input")
            : factory.isCore("output")
                || factory.is("@angular/core/rxjs-interop", "outputFromObservable"))) {
      return Optional.empty();
    }
    String name =
        call.argument(required || factory.isCore("output") ? 0 : 1)
            .flatMap(this::alias)
            .orElse(member.name());
    return Optional.of(model && !asInput ? name + "Change" : name);
  }

  private Optional<String> alias(Node options) {
    return constants
        .follow(options)
        .as(ObjectLiteral.class)
        .flatMap(object -> object.value("alias"))
        .flatMap(constants::string);
  }
}
