package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An expression, in code or in a template.
 *
 * @param use the node or template expression
 */
public record Term(MemberUse use) implements Located {
  public static Term of(Node node) {
    return new Term(new MemberUse.InCode(node.unwrapped(), true));
  }

  public static Term of(AngularClass owner, Binding binding, Expr part) {
    return new Term(new MemberUse.InTemplate(owner, binding, part.unwrapped(), true));
  }

  @Override
  public Span span() {
    return use.span();
  }

  /**
   * The name of the input that a binding sets; in a structural attribute, each expression has its
   * own.
   */
  public static String inputOf(Binding binding) {
    Attribute attribute = binding.attribute().orElse(null);
    if (attribute == null) {
      return "";
    }
    for (Microsyntax part : attribute.microsyntax()) {
      if (part instanceof Microsyntax.Input input
          && input.value().orElse(null) == binding.expression()) {
        return input.key();
      }
    }
    return attribute.key();
  }

  /** Another expression of the same binding. */
  public Term part(Expr expression) {
    return of(bound().owner(), bound().binding(), expression);
  }

  /** The use, for an expression that is known to stand in a template. */
  public MemberUse.InTemplate bound() {
    return (MemberUse.InTemplate) use;
  }

  /** The binding, for an expression that is known to stand in a template. */
  public Binding binding() {
    return bound().binding();
  }

  /** The reads of the variable of the loop that goes through it; empty if no loop does. */
  public Optional<List<Term>> itemsInLoop(Snapshot snapshot) {
    if (syntax() instanceof Node list) {
      return Optional.of(list.wrapped().parent())
          .filter(loop -> loop.is(Kind.FOR_OF_STATEMENT))
          .flatMap(
              loop -> loop.get(Role.INITIALIZER).children(Declaration.class).stream().findFirst())
          .filter(item -> !item.name().isEmpty())
          .map(item -> CallGraph.of(snapshot).usesOf(item).stream().map(Term::new).toList());
    }
    Markup loop = binding().owner().orElse(null);
    if (around().isPresent()
        || !(loop instanceof Block block
            ? block.name().equals("for")
            : inputOf(binding()).equals("ngForOf"))) {
      return Optional.empty();
    }
    List<Term> reads = new ArrayList<>();
    for (Binding other :
        Templates.of(snapshot).get(bound().owner()).orElseThrow().views().bindings()) {
      for (Expr.Name name : other.expression().descendants(Expr.Name.class)) {
        if (other
            .variable(name)
            .filter(it -> it.owner() == loop && it.key().equals("$implicit"))
            .isPresent()) {
          reads.add(of(bound().owner(), other, name));
        }
      }
    }
    return Optional.of(reads);
  }

  public Located syntax() {
    return use.syntax();
  }

  public Type type(Snapshot snapshot) {
    return use instanceof MemberUse.InTemplate bound
        ? TemplateTypes.of(snapshot).typeOf(bound.owner(), bound.binding(), bound.expression())
        : Types.of(snapshot).typeOf((Node) syntax());
  }

  /** The name of the member or variable; empty for anything else, and for a computed key. */
  public String name() {
    Located syntax = syntax();
    if (syntax instanceof Expr.Index index) {
      return index.key() instanceof Expr.Str key ? key.value() : "";
    }
    if (syntax instanceof MemberAccess access) {
      return access.name();
    }
    if (syntax instanceof Expr.Property property) {
      return property.name();
    }
    return syntax instanceof Identifier || syntax instanceof Expr.Name ? syntax.text() : "";
  }

  /** What a property or element is taken from. */
  public Optional<Term> receiver() {
    Located syntax = syntax();
    if (syntax instanceof MemberAccess access) {
      return Optional.of(of(access.receiver()));
    }
    return syntax instanceof Expr.Property || syntax instanceof Expr.Index
        ? Optional.of(part(((Expr) syntax).children().get(0)))
        : Optional.empty();
  }

  /** What is called, if this is a call. */
  public Optional<Term> callee() {
    if (syntax() instanceof Call call) {
      return Optional.of(of(call.callee()));
    }
    return syntax() instanceof Expr.Invocation call
        ? Optional.of(part(call.callee()))
        : Optional.empty();
  }

  /** What a call is given; for a pipe, its input comes first. */
  public List<Term> arguments() {
    if (syntax() instanceof Call call) {
      return call.arguments().stream().map(Term::of).toList();
    }
    List<Expr> given =
        syntax() instanceof Expr.Invocation call
            ? call.arguments()
            : syntax() instanceof Expr.Pipe pipe ? pipe.children() : List.of();
    return given.stream().map(this::part).toList();
  }

  /**
   * The node or expression around it, beyond any parentheses and casts; none for a whole binding.
   */
  public Optional<Term> around() {
    return syntax() instanceof Node node
        ? Optional.of(of(node.wrapped().parent()))
        : wrapped().parent().map(this::part);
  }

  /** The call of which it is the callee. */
  public Optional<Term> calledBy() {
    return around().filter(call -> call.callee().filter(this::equals).isPresent());
  }

  /** How what stands directly around it changes its value in place. */
  public Optional<Mutation> mutation(Snapshot snapshot) {
    return syntax() instanceof Node node
        ? Mutation.of(snapshot, node)
        : Mutation.of(snapshot, wrapped());
  }

  /** Whose code it runs, as a call or a pipe. */
  public Callee runs(Snapshot snapshot) {
    if (syntax() instanceof Call call) {
      return Callees.of(snapshot).of(call);
    }
    if (syntax() instanceof Expr.Invocation call && !call.callee().text().equals("$any")) {
      return Callees.of(snapshot).of(new Routine.Bound(bound().owner(), bound().binding()), call);
    }
    if (!(syntax() instanceof Expr.Invocation || syntax() instanceof Expr.Pipe)) {
      return new Callee.Unknown(span());
    }
    Api api =
        new Api(
            Api.ANY, "template", syntax() instanceof Expr.Pipe pipe ? "|" + pipe.name() : "$any");
    return new Callee.Library(api, Catalogue.of(snapshot.workspace()).about(api));
  }

  private MemberUse.InTemplate wrapped() {
    MemberUse.InTemplate at = bound();
    for (Expr around = at.parent().orElse(null);
        around != null && around != around.unwrapped();
        around = at.parent().orElse(null)) {
      at = new MemberUse.InTemplate(at.owner(), at.binding(), around, true);
    }
    return at;
  }

  /** Whether it is a member of the object whose template or code this is. */
  public boolean isOnSelf() {
    if (syntax() instanceof Expr.Name name) {
      return bound().binding().isMember(name);
    }
    return receiver()
        .map(Term::syntax)
        .filter(
            it ->
                it instanceof Expr.This || (it instanceof Node node && node.is(Kind.THIS_KEYWORD)))
        .isPresent();
  }

  public Optional<TemplateVariable> variable() {
    return syntax() instanceof Expr.Name name ? bound().binding().variable(name) : Optional.empty();
  }

  /** The member or variable at the start of a chain of accesses and calls. */
  public Term root() {
    return isOnSelf() ? this : receiver().or(this::callee).map(Term::root).orElse(this);
  }

  public List<Declaration> declarations(Snapshot snapshot) {
    if (!(use instanceof MemberUse.InTemplate bound)) {
      return CallGraph.of(snapshot).declarationsOf((Node) syntax());
    }
    Types types = Types.of(snapshot);
    return isOnSelf()
        ? types.membersOf(types.instance(bound.owner().declaration()), name())
        : receiver()
            .map(it -> types.membersOf(it.type(snapshot).nonNull(), name()))
            .orElse(List.of());
  }

  /** The workspace's functions and accessors that it names, overrides included. */
  public List<FunctionLike> functions(Snapshot snapshot) {
    CallGraph graph = CallGraph.of(snapshot);
    if (syntax() instanceof Node node) {
      return graph.functionsNamedBy(node);
    }
    return graph.callees(new Routine.Bound(bound().owner(), bound().binding())).stream()
        .filter(link -> link.site() == syntax())
        .map(link -> (FunctionLike) ((Routine.Code) link.to()).node())
        .toList();
  }

  /** By identity, as comparing template expressions part by part takes long. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term that && that.syntax() == syntax();
  }

  @Override
  public int hashCode() {
    return syntax() instanceof Node node
        ? node.hashCode()
        : file().path().hashCode() * 31 + syntax().end();
  }
}
