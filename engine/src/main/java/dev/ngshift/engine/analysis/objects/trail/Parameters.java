package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;

/** Finds what is passed for a parameter, by callers and by Angular. */
record Parameters(Trail trail) {
  void sourcesOf(Parameter parameter, Nesting nesting) {
    FunctionLike function = (FunctionLike) parameter.parent();
    Optional<AngularClass> owner = function.owner().flatMap(AngularClasses.of(trail.snapshot)::get);
    if (function.is(Kind.SET_ACCESSOR)) {
      if (function.owner().isEmpty()) {
        trail.unknown(parameter);
      } else {
        new Holders(trail).sourcesOfWrites(function, nesting);
      }
    } else if (function.name().equals("ngOnChanges") && function.owner().isPresent()) {
      new Ports(trail).sourcesOfChanges(function.owner().get(), nesting);
    } else {
      List<Link> callers = CallGraph.of(trail.snapshot).callers(new Routine.Code(function));
      callers.forEach(link -> passedAt(link, parameter, nesting));
      if (function.is(Kind.CONSTRUCTOR) && owner.isPresent()) {
        injected(parameter, Types.of(trail.snapshot).declared(parameter), nesting);
      } else if (function.name().equals("transform") && owner.isPresent()) {
        new Ports(trail)
            .usesOfPipe(owner.get().declaration())
            .forEach(pipe -> passedBy(pipe, parameter, nesting));
      } else if (function.owner().isPresent()
          && (callers.stream().allMatch(link -> link.site().isInTest())
              || !function.decorators().isEmpty()
              || !Escapes.of(trail.snapshot).contracts(function).isEmpty())) {
        trail.loose(parameter);
        trail.shared(nesting);
      }
    }
  }

  private void passedAt(Link link, Parameter parameter, Nesting nesting) {
    if (link.site() instanceof Node && link.site().isInTest()) {
      return;
    }
    Term site =
        link.from() instanceof Routine.Bound bound
            ? Term.of(bound.owner(), bound.binding(), (Expr) link.site())
            : Term.of((Node) link.site());
    Term call = site.callee().isPresent() ? site : site.calledBy().orElse(null);
    Call receiver =
        site.syntax() instanceof Node function ? CallGraph.receiverOf(function).orElse(null) : null;
    if (!link.certain()) {
      trail.loose(site);
    } else if (call != null) {
      passedBy(call, parameter, nesting);
    } else if (receiver != null) {
      int position =
          (int) receiver.arguments().stream().takeWhile(it -> !it.contains(site)).count();
      new Calls(trail, Term.of(receiver)).sourcesOfCallback(position, parameter, nesting);
    } else {
      trail.unknown(site);
    }
  }

  private void passedBy(Term call, Parameter parameter, Nesting nesting) {
    List<Term> given = call.arguments();
    for (int position = 0; position < given.size(); position++) {
      Term argument = given.get(position);
      if (receives(parameter, given, position)) {
        (parameter.isRest() ? nesting.find(Nesting.ELEMENT) : List.of(nesting))
            .forEach(it -> trail.from(argument, it));
      }
    }
  }

  /** Whether a parameter can get an argument. After a spread, places are not known. */
  static boolean receives(Parameter parameter, List<Term> given, int position) {
    boolean spread =
        given.subList(0, position + 1).stream()
            .anyMatch(it -> it.syntax() instanceof Node node && node.is(Kind.SPREAD_ELEMENT));
    return spread
        || (parameter.isRest()
            ? position >= parameter.position()
            : position == parameter.position());
  }

  /**
   * A value that an injector gives.
   *
   * @param request the constructor's parameter, or the call of {@code inject}
   */
  void injected(Node request, Type type, Nesting nesting) {
    trail.shared(nesting);
    String module = Packages.of(type);
    if (DialogData.isRequest(trail.snapshot, request)) {
      new DialogData(trail).sourcesOf(request, nesting);
    } else if (!module.isEmpty() && !Packages.isTrusted(trail.snapshot, module)) {
      trail.unknown(request);
    } else {
      type.instanceOf().ifPresent(service -> new Origins(trail).instance(service, nesting));
      trail.loose(request);
    }
  }
}
