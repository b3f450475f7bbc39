package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Code that runs as one: the unit of the {@link CallGraph}. */
public sealed interface Routine extends Located {
  /** A function of any kind, a field with its initialiser, or the top level of a file. */
  record Code(Node node) implements Routine {
    @Override
    public Span span() {
      return node.span();
    }

    /**
     * Its nodes, without those of the functions and classes in it, which appear only as a whole.
     */
    public List<Node> ownNodes() {
      List<Node> own = new ArrayList<>();
      node.children().forEach(child -> collect(child, own));
      return own;
    }

    private static void collect(Node at, List<Node> own) {
      if (at.kind().isType() || at.is(Kind.DECORATOR)) {
        return;
      }
      own.add(at);
      if (!(at instanceof FunctionLike || at instanceof ClassDeclaration)) {
        at.children().forEach(child -> collect(child, own));
      }
    }
  }

  /** An expression or a handler in the template or the host metadata of a class. */
  record Bound(AngularClass owner, Binding binding) implements Routine {
    @Override
    public Span span() {
      return binding.span();
    }
  }

  /** The routine that evaluates a node. For a function, that is the one that creates it. */
  static Code around(Node node) {
    return new Code(
        node.ancestor(at -> at instanceof FunctionLike || at.is(Kind.PROPERTY_DECLARATION))
            .orElse(node.script().root()));
  }

  /** The routine that evaluates a use; empty if its file could not be analysed. */
  static Optional<Routine> around(MemberUse use) {
    if (use instanceof MemberUse.InTemplate bound) {
      return Optional.of(new Bound(bound.owner(), bound.binding()));
    }
    return use instanceof MemberUse.InCode code
        ? Optional.of(around(code.node()))
        : Optional.empty();
  }
}
