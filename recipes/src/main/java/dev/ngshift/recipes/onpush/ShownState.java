package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.Mutation;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Goes through all that some bindings of one class read, also in the getters, methods and impure
 * pipes that they call, and has each change of it judged.
 */
final class ShownState {
  private static final Set<String> READ_DEEPLY =
      Set.of("json", "keyvalue", "ngClass", "ngStyle", "stringify", "keys", "values", "entries");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final CallGraph graph;
  private final AngularClass owner;
  private final Notifications notifications;
  private final Changes changes;
  private final InPlaceChanges inPlace;
  private final FormState forms;
  private final ShownFields shownFields;
  private final ForeignState foreign;
  private final CalledValues calls;
  private final Set<Object> seen = new HashSet<>();

  ShownState(Snapshot snapshot, AngularClass owner, Notifications notifications, Changes changes) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.graph = CallGraph.of(snapshot);
    this.owner = owner;
    this.notifications = notifications;
    this.changes = changes;
    this.inPlace = new InPlaceChanges(snapshot, notifications, changes, this::ofOtherObject);
    this.forms = new FormState(snapshot, notifications, changes);
    this.shownFields = new ShownFields(snapshot, changes);
    this.calls = new CalledValues(snapshot, shownFields);
    this.foreign = new ForeignState(snapshot, changes, inPlace, forms);
  }

  /** Only the class's own fields, which are quick to judge and decide most cases. */
  void ownFields(Binding binding) {
    for (Expr.Name name : binding.expression().descendants(Expr.Name.class)) {
      Hierarchy.of(snapshot)
          .member(owner.declaration(), name.name())
          .filter(member -> !(member instanceof FunctionLike) && binding.isMember(name))
          .ifPresent(this::member);
    }
  }

  /** {@code Object.assign(this, ...)} and {@code this[key] = ...} may set any field. */
  void unnamedWrites() {
    Hierarchy.of(snapshot).lineage(owner.declaration()).stream()
        .flatMap(type -> type.descendants().stream())
        .filter(
            node ->
                node.is(Kind.THIS_KEYWORD) && node.accessedBy().flatMap(Node::calledBy).isEmpty())
        .flatMap(self -> Mutation.of(self).stream())
        .filter(it -> it.property().isEmpty())
        .forEach(
            it ->
                changes.judge(
                    it.target(),
                    Optional.of(notifications),
                    OnPushReason.WRITE_DOES_NOT_NOTIFY,
                    "sets fields by their names"));
  }

  void binding(Binding binding) {
    for (Expr part : binding.expression().descendants()) {
      MemberUse.InTemplate use = new MemberUse.InTemplate(owner, binding, part, true);
      if (part instanceof Expr.Name
          || part instanceof Expr.Property
          || part instanceof Expr.Index) {
        Shown read = new Shown(use);
        // Templates repeat themselves, and without variables the same text means the same.
        if (read.root().variable().isPresent() || seen.add(List.of(part.text(), use.isCalled()))) {
          reference(read);
        }
      }
      new Shown(use).callee().ifPresent(this::called);
      if (part == part.unwrapped()
          && !(part instanceof Expr.ListLiteral || part instanceof Expr.MapLiteral)) {
        Expr around = use.parent().orElse(null);
        String reader =
            around instanceof Expr.Pipe pipe
                ? pipe.name()
                : around != null
                    ? ""
                    : binding
                        .attribute()
                        .map(Attribute::key)
                        .orElse(
                            binding.owner().orElse(null) instanceof Block block
                                ? block.name()
                                : part instanceof Expr.Pipe ? "" : "text");
        if (READ_DEEPLY.contains(reader)
            || (Set.of("for", "ngFor", "ngForOf", "slice", "text", "dataSource").contains(reader)
                && !isTrackBy(binding))) {
          whole(new Shown(use), READ_DEEPLY.contains(reader), !reader.equals("text"));
        }
      }
    }
  }

  /** Searches for changes in place, once all bindings and members are in. */
  void finish() {
    inPlace.search();
  }

  private static boolean isTrackBy(Binding binding) {
    return binding.owner().orElse(null) instanceof Block block
        ? block.track().orElse(null) == binding.expression()
        : binding
            .attribute()
            .filter(it -> it.expressions().get(0) != binding.expression())
            .isPresent();
  }

  /** A member that is bound to the host, or the {@code transform} of an impure pipe. */
  void member(Declaration member) {
    if (member instanceof FunctionLike function) {
      function(function);
    } else {
      shownFields.judge(member, Optional.of(notifications));
    }
  }

  private void ofOtherObject(Declaration member) {
    if (member.parent() instanceof ObjectLiteral) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          member,
          "The view may read the getter " + member.name() + " of an object literal.");
    } else if (member instanceof FunctionLike function) {
      function(function);
    } else {
      shownFields.judge(member, Optional.empty());
    }
  }

  private void function(FunctionLike function) {
    for (Node node :
        seen.add(function)
            ? function.body().map(Node::descendants).orElse(List.of())
            : List.<Node>of()) {
      if (node instanceof Call call && !call.isNew()) {
        called(Shown.of(call.callee()));
        readAsWhole(call);
        call.arguments().stream()
            .filter(argument -> !(argument.unwrapped() instanceof FunctionLike))
            .map(Shown::of)
            .filter(calls::isFunction)
            .forEach(this::called);
      } else if (!node.isInType()
          && !node.isWritten()
          && (node instanceof MemberAccess
              || (node instanceof Identifier name && name.isReference()))) {
        reference(Shown.of(node));
        readAsWhole(node);
      } else if (node.is(Kind.BINDING_ELEMENT) && node.parent().is(Kind.OBJECT_BINDING_PATTERN)) {
        destructured(node);
      }
    }
  }

  private void readAsWhole(Node node) {
    Node around = node.wrapped().parent();
    boolean deep =
        node.passedTo().filter(call -> READ_DEEPLY.contains(call.methodName())).isPresent()
            || around.is(Kind.SPREAD_ASSIGNMENT)
            || around.is(Kind.FOR_IN_STATEMENT)
            || (around instanceof Binary test && test.operator() == Kind.IN_KEYWORD);
    boolean walked =
        around.is(Kind.SPREAD_ELEMENT)
            || around.is(Kind.FOR_OF_STATEMENT)
            || around
                .child(Role.NAME)
                .filter(name -> name.is(Kind.ARRAY_BINDING_PATTERN))
                .isPresent();
    if (deep
        || walked
        || around.is(Kind.TEMPLATE_SPAN)
        || (around instanceof Binary sum && sum.operator() == Kind.PLUS_TOKEN)
        || node.passedTo()
            .filter(call -> graph.functionsNamedBy(call.callee()).isEmpty())
            .isPresent()) {
      whole(Shown.of(node), deep, walked);
    }
  }

  private void called(Shown callee) {
    if (!calls.isKnown(callee)) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          callee,
          "The view calls " + Site.compact(callee.text()) + ", and what that reads is not known.");
    }
  }

  private void destructured(Node element) {
    Declaration whole = (Declaration) element.parent().parent();
    String name = element.children().get(0).text();
    Types types = Types.of(snapshot);
    List<Declaration> fields =
        types.membersOf(types.declared(whole), name).stream()
            .filter(it -> it.owner().isPresent())
            .toList();
    boolean own =
        whole
            .initializer()
            .filter(it -> it.is(Kind.THIS_KEYWORD) && notifications.isInside(it))
            .isPresent();
    fields.forEach(
        it -> {
          if (own) {
            member(it);
          } else {
            ofOtherObject(it);
          }
        });
    if (fields.isEmpty()) {
      inPlace.property(Shown.of(whole.initializer().orElse(element.children().get(0))), name);
    }
  }

  private void whole(Shown value, boolean deep, boolean evenIfUnknown) {
    Type type = value.type(snapshot).nonNull();
    if ((InPlaceChanges.isList(type)
            || type.instanceOf()
                .flatMap(it -> Hierarchy.of(snapshot).member(it, "toString"))
                .isPresent()
            || (type == Type.Opaque.UNKNOWN && evenIfUnknown)
            || (deep && !(type instanceof Type.Primitive) && type != Type.Opaque.FOREIGN))
        && seen.add(List.of(Site.compact(value.text()), value.file(), type, deep))) {
      inPlace.whole(value, deep);
    }
  }

  private void reference(Shown read) {
    List<Declaration> declarations = read.declarations(snapshot);
    Shown receiver = read.receiver().orElse(null);
    declarations.forEach(declaration -> declared(read, declaration));
    if (receiver != null
        && (!read.isOnSelf()
            || declarations.stream().anyMatch(it -> it.parent() instanceof ObjectLiteral))
        && declarations.stream().allMatch(it -> it.owner().isEmpty() && !it.is(Kind.ENUM_MEMBER))) {
      foreign.property(read, receiver);
    } else if (read.isOnSelf()
        && declarations.isEmpty()
        && Hierarchy.of(snapshot).foreignBase(owner.declaration()).isPresent()) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          read,
          "The view reads " + read.name() + ", which a library's base class sets.");
    } else if (read.syntax() instanceof Identifier name
        && symbols.resolve(name) instanceof Symbol.Global
        && ForeignState.isChangingGlobal(name)) {
      changes.add(
          OnPushReason.SHOWS_UNTRACKED_STATE,
          name,
          Site.nameOf(name) + " reads " + name.name() + " for the view.");
    }
  }

  private void declared(Shown read, Declaration declaration) {
    boolean own =
        read.isOnSelf()
            && (read.use() instanceof MemberUse.InTemplate
                || notifications.isInside((Node) read.syntax()));
    List<FunctionLike> functions =
        read.syntax() instanceof Node node
            ? graph.functionsNamedBy(node)
            : graph
                .callees(new Routine.Bound(owner, ((MemberUse.InTemplate) read.use()).binding()))
                .stream()
                .filter(link -> link.site() == read.syntax())
                .map(link -> (FunctionLike) ((Routine.Code) link.to()).node())
                .toList();
    functions.stream()
        .filter(
            it ->
                it.is(Kind.GET_ACCESSOR)
                    || (!it.isAccessor()
                        && (read.use().isCalled() || read.syntax() instanceof Node)))
        .filter(
            it -> !own || it.owner().isEmpty() || notifications.isInside(it.body().orElseThrow()))
        .forEach(this::function);
    if (declaration instanceof FunctionLike) {
      return;
    }
    if (declaration.owner().isPresent()) {
      shownFields.judge(declaration, own ? Optional.of(notifications) : childReferencedBy(read));
      if (forms.holdsForm(declaration)) {
        forms.judge(declaration, read);
      }
    } else if (declaration.is(Kind.VARIABLE_DECLARATION)
        && !declaration.isConst()
        && declaration.ancestor(seen::contains).isEmpty()) {
      shownFields.judge(declaration, Optional.empty());
    }
  }

  /** What marks a child's view marks this one too. */
  private Optional<Notifications> childReferencedBy(Shown read) {
    return read.receiver()
        .filter(
            it ->
                it.variable()
                    .filter(variable -> variable.sort() == TemplateVariable.Sort.REFERENCE)
                    .isPresent())
        .flatMap(it -> it.type(snapshot).instanceOf())
        .flatMap(AngularClasses.of(snapshot)::get)
        .map(child -> new Notifications(snapshot, child, false));
  }
}
