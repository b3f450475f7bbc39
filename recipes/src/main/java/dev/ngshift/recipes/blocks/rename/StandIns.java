package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.blocks.TypeName;
import dev.ngshift.recipes.shared.ByName;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What takes the place of a class, mostly in specs, and so must have its members' names: objects,
 * spies and other classes.
 */
record StandIns(Snapshot snapshot, TypeName owner, Names names, Changes changes) {
  void rename(MemberRename members) {
    for (Script script : snapshot.scriptsMentioning(owner.name())) {
      for (Node mention : script.mentions(owner.name())) {
        if (mention instanceof StringLiteral) {
          mention.passedTo().ifPresent(this::spyObject);
        } else if (owner.is(snapshot, Symbols.of(snapshot).resolve(mention))) {
          valuesFor(mention).map(this::behind).forEach(value -> rename(value, members));
        }
      }
    }
  }

  /**
   * The values that a provider, an annotation or {@code implements} sets beside the class's name.
   */
  private Stream<Node> valuesFor(Node name) {
    if (name.parent() instanceof Declaration property
        && property.name().equals("provide")
        && property.parent() instanceof ObjectLiteral provider) {
      return Stream.of("useValue", "useClass", "useExisting", "useFactory")
          .flatMap(key -> provider.value(key).stream());
    }
    Node type = name.parent();
    if (!(type instanceof TypeReference)) {
      return Stream.empty();
    }
    if (type.parent().is(Kind.HERITAGE_CLAUSE)) {
      return Stream.of(type.parent().parent());
    }
    if (type.parent() instanceof TypeReference wrapper
        && Set.of("Partial", "Readonly", "Pick", "SpyObj", "Mocked")
            .contains(wrapper.target().text().replaceAll(".*\\.", ""))) {
      type = wrapper;
    }
    Node typed = type.parent();
    return typed instanceof Call
            || typed.is(Kind.AS_EXPRESSION)
            || typed.is(Kind.SATISFIES_EXPRESSION)
        ? Stream.of(typed)
        : typed instanceof FunctionLike function
            ? function.returned().stream()
            : typed.child(Role.INITIALIZER).stream();
  }

  private Node behind(Node value) {
    Node result =
        value.unwrapped() instanceof FunctionLike factory
            ? factory.soleResult().orElse(value)
            : value;
    return Constants.of(snapshot).follow(result).unwrapped();
  }

  private void rename(Node value, MemberRename members) {
    if (value instanceof ObjectLiteral object) {
      object.properties().stream()
          .filter(property -> property.name().equals(names.from()))
          .forEach(property -> changes.renameKey(property, names.to()));
    } else if (value instanceof Call call && !call.isNew()) {
      spyObject(call);
    } else {
      Symbol named =
          Symbols.of(snapshot).resolve(value instanceof Call made ? made.callee() : value);
      Declaration variable =
          named
              .declaredAs(Declaration.class)
              .filter(it -> it.is(Kind.VARIABLE_DECLARATION))
              .orElse(null);
      if (variable != null) {
        // A spec declares its stand-in once, and makes it anew before each test.
        References.of(snapshot).to(variable).stream()
            .filter(Node::isWritten)
            .flatMap(target -> target.parent().child(Role.RIGHT).stream())
            .map(Node::unwrapped)
            .filter(
                assigned -> assigned instanceof ObjectLiteral || assigned.is(Kind.CALL_EXPRESSION))
            .forEach(assigned -> rename(assigned, members));
      } else if (changes.isDeclaredHere()) {
        value
            .as(ClassDeclaration.class)
            .or(() -> named.declaredAs(ClassDeclaration.class))
            .flatMap(type -> Hierarchy.of(snapshot).member(type, names.from()))
            .ifPresent(members::declared);
      }
    }
  }

  @ByName("The call is known to stand in for the class, and Jasmine is a global without a type")
  private void spyObject(Call call) {
    for (Node list :
        call.methodName().equals("createSpyObj") ? call.arguments() : List.<Node>of()) {
      list.children(StringLiteral.class).stream()
          .filter(name -> name.value().equals(names.from()))
          .forEach(name -> changes.rename(name, names.to()));
      list.as(ObjectLiteral.class)
          .flatMap(object -> object.property(names.from()))
          .ifPresent(property -> changes.renameKey(property, names.to()));
    }
  }
}
