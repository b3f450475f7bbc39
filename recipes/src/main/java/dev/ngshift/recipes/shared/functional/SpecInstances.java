package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.specs.TestSetup;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * The places where specs get an instance from {@code TestBed} only to call the methods that Angular
 * calls. Each call can go to the function instead.
 */
final class SpecInstances {
  private final Snapshot snapshot;
  private final List<FunctionLike> entries;

  /** The references to the class that this accounts for. */
  final Set<Node> covered = new HashSet<>();

  /** The variables that hold an instance, and go. */
  final Set<Declaration> variables = new LinkedHashSet<>();

  private final Set<Node> assignments = new LinkedHashSet<>();
  private final Set<Node> reads = new LinkedHashSet<>();

  /** The parameters that get an instance from the {@code inject} of Angular's testing package. */
  private final Set<Parameter> parameters = new LinkedHashSet<>();

  /** Without state, an instance that a spec builds itself is as good as the test module's. */
  private final boolean stateless;

  SpecInstances(Snapshot snapshot, List<Node> uses, List<FunctionLike> entries, boolean stateless) {
    this.stateless = stateless;
    this.snapshot = snapshot;
    this.entries = entries;
    // TestBed.runInInjectionContext came with this version.
    if (snapshot.version().atLeast(15, 1)) {
      for (Node use : uses) {
        if (use.isInTest()) {
          use.passedTo()
              .or(() -> use.calledBy().flatMap(it -> it.parent().passedTo()))
              .filter(this::isFetch)
              .or(() -> use.calledBy().filter(this::isFetch))
              .ifPresentOrElse(this::add, () -> addParameter(use));
        }
      }
    }
  }

  /** For the token in {@code inject([Guard], (guard: Guard) => ...)}. */
  private void addParameter(Node token) {
    Parameter parameter =
        Optional.of(token.parent())
            .filter(ArrayLiteral.class::isInstance)
            .flatMap(Node::passedTo)
            .filter(call -> Callees.of(snapshot).of(call).is("@angular/core/testing", "inject"))
            .flatMap(call -> call.argument(1))
            .flatMap(it -> it.as(FunctionLike.class))
            .filter(test -> test.parameters().size() == token.parent().children().size())
            .map(test -> test.parameters().get(token.parent().children().indexOf(token)))
            .filter(it -> !it.name().isEmpty())
            .orElse(null);
    if (parameter != null
        && References.of(snapshot).uses(parameter).stream().allMatch(this::isPlainRead)) {
      parameters.add(parameter);
      reads.addAll(References.of(snapshot).uses(parameter));
      covered.add(token);
      covered.addAll(parameter.descendants());
    }
  }

  private void dropParameter(Parameter parameter, Edits edits) {
    Node test = parameter.parent();
    Call call = test.passedTo().orElseThrow();
    List<Node> tokens = call.arguments().get(0).children();
    if (tokens.size() > 1) {
      edits.remove(tokens.get(parameter.position())).remove(parameter);
      return;
    }
    boolean bare = parameter.start() == test.start();
    edits
        .replace(call.file().span(call.start(), test.start()), "")
        .replace(parameter, bare ? "()" : "")
        .replace(call.file().span(test.end(), call.end()), "");
  }

  private boolean isFetch(Node node) {
    if (!(node.unwrapped() instanceof Call call)) {
      return false;
    } else if (call.isNew()) {
      ClassDeclaration type = entries.get(0).owner().orElseThrow();
      return isBuilt(call)
          && Dependency.allOf(snapshot, type).isEmpty()
          && TestSetup.startsTestBed(snapshot, call.script())
          && Specs.of(snapshot).spec(call.script()).calls(Testing.CONFIGURES).isEmpty();
    }
    return Specs.of(snapshot).does(call, Testing.INJECTS)
        && call.arguments().size() == 1
        && call.receiver()
            .filter(it -> Symbols.of(snapshot).is(it, "@angular/core/testing", "TestBed"))
            .isPresent()
        && (namesClass(call.arguments().get(0))
            || call.arguments()
                .get(0)
                .as(FunctionLike.class)
                .flatMap(FunctionLike::soleResult)
                .filter(this::isBuilt)
                .isPresent());
  }

  private boolean isBuilt(Node value) {
    return stateless
        && value instanceof Call call
        && call.isNew()
        && call.arguments().isEmpty()
        && namesClass(call.callee());
  }

  private boolean namesClass(Node name) {
    return Symbols.of(snapshot)
        .resolve(name)
        .equals(new Symbol.Declared(entries.get(0).owner().orElseThrow()));
  }

  private void add(Call fetch) {
    Node around = fetch.wrapped().parent();
    Declaration variable =
        (around instanceof Binary assignment
                ? Symbols.of(snapshot).resolve(assignment.left()).declaredAs(Declaration.class)
                : around.as(Declaration.class))
            .filter(
                it ->
                    it.parent().parent().is(Kind.VARIABLE_STATEMENT)
                        && !it.name().isEmpty()
                        && !it.parent().parent().has(Kind.EXPORT_KEYWORD))
            .orElse(null);
    if (variable == null) {
      if (isPlainRead(fetch)) {
        reads.add(fetch);
        covered.addAll(fetch.descendants());
      }
      return;
    }
    List<Node> uses = References.of(snapshot).uses(variable);
    if (variable.initializer().map(this::isFetch).orElse(true)
        && uses.stream().allMatch(use -> isPlainRead(use) || isFetchedInto(use))) {
      variables.add(variable);
      covered.addAll(variable.descendants());
      for (Node use : uses) {
        if (isPlainRead(use)) {
          reads.add(use);
        } else {
          assignments.add(use.parent().parent());
          covered.addAll(use.parent().descendants());
        }
      }
    }
  }

  private boolean isFetchedInto(Node use) {
    return use.parent() instanceof Binary assignment
        && assignment.operator() == Kind.EQUALS_TOKEN
        && isFetch(assignment.right())
        && assignment.parent().is(Kind.EXPRESSION_STATEMENT)
        && assignment.parent().role() == Role.STATEMENTS;
  }

  private boolean isPlainRead(Node instance) {
    return entryOf(instance)
            .flatMap(entry -> instance.accessedBy().flatMap(Node::calledBy))
            .filter(
                call ->
                    call.descendants().stream().noneMatch(node -> node.is(Kind.AWAIT_EXPRESSION)))
            .isPresent()
        || instance
            .passedTo()
            .filter(call -> Specs.of(snapshot).does(call, Testing.ASSERTS))
            .flatMap(Node::accessedBy)
            .filter(matcher -> Set.of("toBeTruthy", "toBeDefined").contains(matcher.name()))
            .isPresent();
  }

  private Optional<FunctionLike> entryOf(Node instance) {
    return instance
        .accessedBy()
        .flatMap(
            access ->
                entries.stream().filter(entry -> entry.name().equals(access.name())).findFirst());
  }

  /** Whether a spec calls a method, and so depends on its own signature. */
  boolean calls(FunctionLike entry) {
    return reads.stream().anyMatch(read -> entryOf(read).filter(entry::equals).isPresent());
  }

  /** Rewrites them all; the function spells a method's new name at a place. */
  void rewrite(BiFunction<Node, FunctionLike, String> name, FunctionForm form, Edits edits) {
    variables.forEach(edits::remove);
    assignments.forEach(edits::remove);
    parameters.forEach(parameter -> dropParameter(parameter, edits));
    for (Node read : reads) {
      FunctionLike entry = entryOf(read).orElse(null);
      if (entry == null) {
        edits.replace(read, name.apply(read, entries.get(0)));
      } else {
        Call call = read.accessedBy().flatMap(Node::calledBy).orElseThrow();
        edits
            .replace(
                call.callee(),
                edits.use(call, "@angular/core/testing", "TestBed")
                    + ".runInInjectionContext(() => "
                    + name.apply(read, entry))
            .suffix(call, ")");
        form.mendCall(call, edits);
      }
    }
  }
}
