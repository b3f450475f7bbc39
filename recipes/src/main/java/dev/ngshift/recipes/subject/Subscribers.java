package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Follows a stream through pipes and members to the places that subscribe to it. */
final class Subscribers {
  private static final Set<String> COUNTING =
      Set.of(
          "scan",
          "mergeScan",
          "switchScan",
          "reduce",
          "count",
          "toArray",
          "pairwise",
          "skip",
          "skipLast",
          "elementAt",
          "zip",
          "zipWith",
          "buffer",
          "bufferCount",
          "bufferTime",
          "bufferWhen",
          "windowCount",
          "concatMap",
          "timeInterval",
          "takeUntil",
          "sample",
          "repeatWhen");
  private static final Set<String> SAMPLING = Set.of("first", "firstValueFrom", "withLatestFrom");

  /** After these, values no longer stand one for one with the subject's. */
  private static final Set<String> THINNING =
      Set.of("debounceTime", "auditTime", "sampleTime", "throttleTime", "switchMap", "exhaustMap");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Set<Declaration> seen = new HashSet<>();
  private final Map<Span, Subscriber> found = new LinkedHashMap<>();

  /** What the operators so far have shown. The first that says anything decides. */
  private record Trail(
      Optional<Subscriber.Need> need, boolean distinct, boolean touched, boolean thinned) {
    static final Trail START = new Trail(Optional.empty(), false, false, false);

    Trail needing(Subscriber.Need next) {
      return new Trail(
          need.or(() -> Optional.of(next).filter(it -> !thinned)), distinct, touched, thinned);
    }
  }

  Subscribers(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  List<Subscriber> found() {
    return List.copyOf(found.values());
  }

  /**
   * Follows a use that needs a stream. Below a holder that is a signal too, only the uses that need
   * its stream count.
   */
  void follow(Use use) {
    Holder twin = use.fed().filter(it -> it.signal).orElse(null);
    if (twin != null) {
      twin.streamUses().forEach(this::follow);
    } else {
      follow(use.use(), Trail.START);
    }
  }

  private void follow(MemberUse use, Trail trail) {
    if (use instanceof MemberUse.InCode code) {
      climb(code.node().calledBy().<Node>map(call -> call).orElse(code.node()), trail);
    } else if (use instanceof MemberUse.InTemplate bound) {
      boolean shown =
          bound.binding().expression().descendants(Expr.Pipe.class).stream()
              .anyMatch(pipe -> pipe.name().equals("async") && pipe.input().contains(use));
      end(
          use,
          "the template of " + bound.owner().name(),
          trail,
          shown ? Subscriber.Need.DISPLAY : Subscriber.Need.UNKNOWN);
    }
  }

  private void climb(Node stream, Trail trail) {
    Node at = stream.wrapped();
    Node around = at.parent();
    Call method = stream.accessedBy().flatMap(Node::calledBy).orElse(null);
    Call receiver =
        (around instanceof ArrayLiteral
                ? around
                : around.is(Kind.PROPERTY_ASSIGNMENT) ? around.parent() : at)
            .passedTo()
            .filter(call -> symbols.resolve(call.callee()).isFrom("rxjs"))
            .orElse(null);
    if (method != null
        && (method.methodName().equals("pipe") || method.methodName().equals("asObservable"))) {
      climb(method, after(trail, method.arguments()));
    } else if (method != null) {
      end(stream, Site.nameOf(stream), trail, Subscriber.Need.UPDATES);
    } else if (receiver != null) {
      operand(receiver, trail);
    } else if (around.is(Kind.CONDITIONAL_EXPRESSION)) {
      climb(around, trail);
    } else {
      List<Declaration> holders = holders(at);
      List<MemberUse> uses =
          holders.stream()
              .flatMap(holder -> CallGraph.of(snapshot).usesOf(holder).stream())
              .filter(use -> use.certain() && !use.isWrite())
              .toList();
      if (uses.isEmpty()) {
        end(stream, Site.nameOf(stream), trail, Subscriber.Need.UNKNOWN);
      } else if (seen.addAll(holders)) {
        uses.forEach(use -> follow(use, trail));
      }
    }
  }

  /** The stream is an argument of one of RxJS's functions. */
  private void operand(Call call, Trail trail) {
    String name = symbols.resolve(call.callee()).name();
    Trail next =
        COUNTING.contains(name) && (!trail.touched() || name.startsWith("zip"))
            ? trail.needing(Subscriber.Need.EVERY_VALUE)
            : SAMPLING.contains(name) ? trail.needing(Subscriber.Need.CURRENT_VALUE) : trail;
    if (name.endsWith("ValueFrom")
        || call.passedTo().filter(pipe -> pipe.methodName().equals("pipe")).isPresent()) {
      end(call, Site.nameOf(call), next, Subscriber.Need.UPDATES);
    } else {
      climb(call, next);
    }
  }

  private List<Declaration> holders(Node value) {
    Node around = value.parent();
    if (around instanceof Binary binary && binary.operator() == Kind.EQUALS_TOKEN) {
      return CallGraph.of(snapshot).declarationsOf(binary.left());
    }
    Node holder = around.is(Kind.RETURN_STATEMENT) ? Routine.around(value).node() : around;
    return holder
        .as(Declaration.class)
        .filter(it -> !it.name().isEmpty() && !(it.parent() instanceof ObjectLiteral))
        .stream()
        .toList();
  }

  private Trail after(Trail before, List<Node> operators) {
    Trail trail = before;
    for (Node operator : operators) {
      Call call = operator.unwrapped().as(Call.class).orElse(null);
      String name = call == null ? "" : symbols.resolve(call.callee()).name();
      if (call != null && name.equals("take")) {
        trail =
            trail.needing(
                call.argument(0).filter(it -> it.text().equals("1")).isPresent()
                    ? Subscriber.Need.CURRENT_VALUE
                    : Subscriber.Need.EVERY_VALUE);
      } else if (name.equals("first")
          || (COUNTING.contains(name)
              && !Set.of("takeUntil", "sample", "buffer", "repeatWhen").contains(name))) {
        trail =
            trail.needing(
                name.equals("first") ? Subscriber.Need.CURRENT_VALUE : Subscriber.Need.EVERY_VALUE);
      }
      boolean neutral =
          name.startsWith("takeUntil") || name.equals("map") || name.equals("distinctUntilChanged");
      trail =
          new Trail(
              trail.need(),
              trail.distinct() || (name.equals("distinctUntilChanged") && !trail.touched()),
              trail.touched() || !neutral,
              trail.thinned() || THINNING.contains(name));
    }
    return trail;
  }

  private void end(Located place, String where, Trail trail, Subscriber.Need otherwise) {
    Subscriber.Need need = trail.need().orElse(otherwise);
    found.putIfAbsent(
        place.span(),
        new Subscriber(
            place,
            where,
            need,
            trail.distinct()
                || need == Subscriber.Need.CURRENT_VALUE
                || (need == Subscriber.Need.DISPLAY && !trail.touched())));
  }
}
