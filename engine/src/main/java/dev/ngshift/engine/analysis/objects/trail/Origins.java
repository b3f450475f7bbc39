package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Changes;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Takes one step back from an expression, to where its value comes from. */
record Origins(Trail trail) {
  private static final Set<String> CONSTANT_GLOBALS =
      Set.of(
          "undefined",
          "NaN",
          "Infinity",
          "Math",
          "JSON",
          "Object",
          "Array",
          "String",
          "Number",
          "Boolean",
          "Date",
          "Intl",
          "console");

  void of(Term term, Nesting nesting) {
    if (nesting.isEmpty()) {
      term.type(trail.snapshot).alternatives().forEach(type -> trail.add(new Step.Typed(type)));
    }
    if (term.variable().isPresent()) {
      new TemplateVariables(trail).sourcesOf(term, term.variable().get(), nesting);
    } else if (term.receiver().isPresent() || term.isOnSelf()) {
      member(term, nesting);
    } else if (term.callee().isPresent() || term.syntax() instanceof Expr.Pipe) {
      trail.onward(term, nesting);
      new Calls(trail, term).sourcesOfResult(nesting);
    } else if (term.syntax() instanceof Node node) {
      inCode(node, nesting);
    } else {
      inTemplate(term, (Expr) term.syntax(), nesting);
    }
  }

  private void member(Term access, Nesting nesting) {
    Snapshot snapshot = trail.snapshot;
    if (RouteData.isRead(snapshot, access)) {
      RouteData.of(snapshot).sourcesOf(trail, access, nesting);
      return;
    }
    List<Declaration> holders = Holders.namedBy(snapshot, access);
    holders.forEach(holder -> trail.filled(holder, nesting));
    if (!holders.isEmpty() && !access.isOnSelf()) {
      trail.shared(nesting);
    }
    Term receiver = access.receiver().orElse(null);
    if (receiver == null) {
      if (holders.isEmpty()) {
        trail.unknown(access);
      }
    } else if (Holders.mayBePlainProperty(snapshot, access)) {
      if (nesting.isEmpty() && changesWith(receiver, access.name())) {
        trail.from(receiver, nesting);
      }
      boolean current =
          access.name().equals("value")
              && Packages.delivers(trail.snapshot, receiver.type(snapshot));
      trail.from(receiver, nesting.readFrom(current ? Nesting.DELIVERED : access.name()));
    }
  }

  /** Whether a property is a part of a library's object that changes when that does. */
  private boolean changesWith(Term owner, String property) {
    return Types.of(trail.snapshot)
        .libraryMember(owner.type(trail.snapshot).nonNull(), property)
        .filter(api -> Catalogue.of(trail.snapshot.workspace()).about(api).has(Changes.WITH_OWNER))
        .isPresent();
  }

  private void inCode(Node node, Nesting nesting) {
    if (node instanceof Identifier name) {
      named(name, nesting);
    } else if (node instanceof FunctionLike function) {
      nesting.find(Nesting.DELIVERED).forEach(it -> resultOf(function, it));
    } else if (node instanceof ObjectLiteral object) {
      object(object, nesting);
    } else if (node instanceof ArrayLiteral list) {
      trail.onward(list, nesting);
      nesting
          .find(Nesting.ELEMENT)
          .forEach(it -> list.elements().forEach(element -> trail.from(element, it)));
    } else if (node instanceof Binary binary) {
      Stream.of(binary.left(), binary.right())
          .filter(it -> Destinations.givesOperand(binary, it))
          .forEach(it -> trail.from(it, nesting));
    } else {
      other(node, nesting);
    }
  }

  private void other(Node node, Nesting nesting) {
    switch (node.kind()) {
      case CONDITIONAL_EXPRESSION -> {
        trail.from(node.get(Role.WHEN_TRUE), nesting);
        trail.from(node.get(Role.WHEN_FALSE), nesting);
      }
      case AWAIT_EXPRESSION -> {
        trail.from(node.get(Role.EXPRESSION), nesting);
        trail.from(node.get(Role.EXPRESSION), nesting.readFrom(Nesting.DELIVERED));
      }
      case SPREAD_ELEMENT -> elementOf(Term.of(node.get(Role.EXPRESSION)), nesting);
      case OBJECT_BINDING_PATTERN -> trail.filled((Declaration) node.parent(), nesting);
      case THIS_KEYWORD, SUPER_KEYWORD -> self(node, nesting);
      case NULL_KEYWORD, VOID_EXPRESSION, OMITTED_EXPRESSION, REGULAR_EXPRESSION_LITERAL -> {}
      default -> trail.unknown(node);
    }
  }

  void elementOf(Term list, Nesting nesting) {
    trail.iterated(list, nesting);
    trail.from(list, nesting.readFrom(Nesting.ELEMENT));
  }

  /** What a call of a function gives. */
  void resultOf(FunctionLike function, Nesting nesting) {
    if (function.body().isEmpty() || function.child(Role.ASTERISK_TOKEN).isPresent()) {
      trail.unknown(function);
    }
    for (Nesting inResult :
        function.isAsync() ? nesting.find(Nesting.DELIVERED) : List.of(nesting)) {
      function.returned().forEach(result -> trail.from(result, inResult));
    }
  }

  private void named(Identifier name, Nesting nesting) {
    Symbol symbol = Symbols.of(trail.snapshot).resolve(name);
    if (symbol instanceof Symbol.Declared declared) {
      trail.filled(declared.declaration(), nesting);
    } else if (!symbol.isFrom("rxjs")
        && !(symbol instanceof Symbol.Global && CONSTANT_GLOBALS.contains(name.name()))) {
      trail.throughLibrary(Term.of(name));
    }
  }

  private void object(ObjectLiteral object, Nesting nesting) {
    trail.onward(object, nesting);
    for (Node part : object.children()) {
      if (!(part instanceof Declaration property)) {
        nesting.find(Nesting.COPY).forEach(it -> trail.from(part.get(Role.EXPRESSION), it));
        continue;
      }
      Node value = property.initializer().orElse(property);
      for (Nesting inValue : nesting.find(property.name())) {
        if (property instanceof FunctionLike getter && getter.isAccessor()) {
          resultOf(getter, inValue);
        } else {
          trail.from(value, inValue);
        }
      }
      if (value instanceof FunctionLike method && !method.is(Kind.ARROW_FUNCTION)) {
        selvesIn(method, nesting);
      }
    }
  }

  private void selvesIn(Node code, Nesting nesting) {
    code.descendants().stream()
        .filter(it -> it.is(Kind.THIS_KEYWORD))
        .forEach(self -> trail.onward(self, nesting));
  }

  private void self(Node keyword, Nesting nesting) {
    Node holder = keyword.thisOwner().map(Node::parent).orElse(keyword);
    if (holder instanceof ObjectLiteral object) {
      trail.from(object, nesting);
    } else if (holder instanceof ClassDeclaration type) {
      instance(type, nesting);
      if (nesting.isEmpty()) {
        trail.loose(keyword);
      }
    } else {
      trail.unknown(keyword);
    }
  }

  /**
   * An instance of one of the workspace's classes holds what its fields do, and its own code has it
   * as {@code this}.
   */
  void instance(ClassDeclaration type, Nesting nesting) {
    Hierarchy hierarchy = Hierarchy.of(trail.snapshot);
    boolean takenForCollection =
        !nesting.isSought()
            && (nesting.startsWith(Nesting.ELEMENT) || nesting.startsWith(Nesting.MAPPED));
    boolean isDataSource =
        nesting.startsWith(Nesting.DELIVERED) && hierarchy.member(type, "connect").isPresent();
    if (takenForCollection || isDataSource) {
      trail.unknown(type.nameNode().orElse(type));
    }
    for (TypeReference base : hierarchy.foreignBase(type).stream().toList()) {
      if (Symbols.of(trail.snapshot).resolve(base) instanceof Symbol.Imported library
          && Packages.isTrusted(trail.snapshot, library.module())) {
        trail.loose(base);
      } else {
        trail.unknown(type.nameNode().orElse(type));
      }
    }
    for (ClassDeclaration at : hierarchy.lineage(type)) {
      if (nesting.isEmpty()) {
        selvesIn(at, nesting);
      }
      for (Declaration member : at.properties()) {
        if (!member.isStatic()
            && (nesting.startsWith(member.name()) || !(member instanceof FunctionLike))) {
          nesting.find(member.name()).forEach(it -> trail.filled(member, it));
          nesting.take(member.name()).forEach(it -> new Holders(trail).assign(member, it));
        }
      }
    }
  }

  private void inTemplate(Term term, Expr expression, Nesting nesting) {
    if (expression instanceof Expr.Name name && name.name().equals("$event")) {
      new Ports(trail).sourcesOfEvent(term, nesting);
    } else if (expression instanceof Expr.ListLiteral list) {
      trail.onward(term, nesting);
      nesting
          .find(Nesting.ELEMENT)
          .forEach(it -> list.elements().forEach(element -> trail.from(term.part(element), it)));
    } else if (expression instanceof Expr.MapLiteral map
        && map.entries().stream().noneMatch(it -> it.key().isEmpty())) {
      trail.onward(term, nesting);
      map.entries()
          .forEach(
              entry ->
                  nesting
                      .find(entry.key())
                      .forEach(it -> trail.from(term.part(entry.value()), it)));
    } else if (expression instanceof Expr.Infix || expression instanceof Expr.Conditional) {
      expression.children().stream()
          .filter(it -> Destinations.givesOperand(expression, it))
          .forEach(it -> trail.from(term.part(it), nesting));
    } else if (!(expression instanceof Expr.Literal
        || expression instanceof Expr.Str
        || expression instanceof Expr.Empty)) {
      trail.unknown(term);
    }
  }
}
