package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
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

  private final Snapshot snapshot;

  private final WholeReads wholeReads;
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

    this.owner = owner;
    this.notifications = notifications;
    this.changes = changes;
    this.inPlace = new InPlaceChanges(snapshot, notifications, changes, this::ofOtherObject);
    this.wholeReads = new WholeReads(snapshot, inPlace);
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

  /**
   * {@code Object.assign(this, ...)} and {@code this[key] = ...} may set any field; asked once all
   * bindings and members are in.
   */
  void unnamedWrites() {
    if (!shownFields.hasAny()) {
      return;
    }
    Hierarchy.of(snapshot).lineage(owner.declaration()).stream()
        .flatMap(type -> type.descendants().stream())
        .filter(
            node ->
                node.is(Kind.THIS_KEYWORD) && node.accessedBy().flatMap(Node::calledBy).isEmpty())
        .flatMap(self -> Mutation.of(snapshot, self).stream())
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
        Term read = new Term(use);
        // Templates repeat themselves, and without variables the same text means the same.
        if (read.root().variable().isPresent() || seen.add(List.of(part.text(), use.isCalled()))) {
          reference(read);
        }
      }
      new Term(use).callee().ifPresent(this::called);
      wholeReads.inTemplate(use);
    }
  }

  /** Searches for changes in place, once all bindings and members are in. */
  void finish() {
    inPlace.search();
  }

  /** An object that the class gives to a template as its context. */
  void context(Term value) {
    inPlace.context(value);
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
        called(Term.of(call.callee()));
        wholeReads.inCode(call);
        call.arguments().stream()
            .filter(argument -> !(argument.unwrapped() instanceof FunctionLike))
            .map(Term::of)
            .filter(calls::isFunction)
            .forEach(this::called);
      } else if (!node.isInType()
          && !node.isWritten()
          && (node instanceof MemberAccess
              || (node instanceof Identifier name && name.isReference()))) {
        reference(Term.of(node));
        wholeReads.inCode(node);
      } else if (node.is(Kind.BINDING_ELEMENT) && node.parent().is(Kind.OBJECT_BINDING_PATTERN)) {
        destructured(node);
      }
    }
  }

  private void called(Term callee) {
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
    if (element.child(Role.DOT_DOT_DOT_TOKEN).isPresent()
        || !(element.children().get(0) instanceof Identifier)) {
      inPlace.whole(Term.of(element.parent()), false);
    } else if (fields.isEmpty() || fields.stream().anyMatch(this::isFieldOfData)) {
      inPlace.property(Term.of(element.parent()), name);
    }
  }

  private void reference(Term read) {
    List<Declaration> declarations = read.declarations(snapshot);
    Term receiver = read.receiver().orElse(null);
    declarations.forEach(declaration -> declared(read, declaration));
    if (receiver != null
        && (!read.isOnSelf()
            || declarations.stream().anyMatch(it -> it.parent() instanceof ObjectLiteral))
        && declarations.stream().allMatch(it -> it.owner().isEmpty() && !it.is(Kind.ENUM_MEMBER))) {
      foreign.property(read, receiver);
    } else if (receiver != null
        && !read.use().isCalled()
        && declarations.stream().anyMatch(this::isFieldOfData)
        && !read.isOnSelf()) {
      inPlace.property(receiver, read.name());
    } else if (read.isOnSelf()
        && declarations.isEmpty()
        && Hierarchy.of(snapshot).foreignBase(owner.declaration()).isPresent()) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          read,
          "The view reads " + read.name() + ", which a library's base class sets.");
    } else if (read.syntax() instanceof Identifier name) {
      foreign.named(name);
    }
  }

  /** Plain data can have the type of a class that Angular does not create. */
  private boolean isFieldOfData(Declaration member) {
    return !member.isStatic()
        && member.owner().filter(it -> AngularClasses.of(snapshot).get(it).isEmpty()).isPresent();
  }

  private void declared(Term read, Declaration declaration) {
    boolean own =
        read.isOnSelf()
            && (read.use() instanceof MemberUse.InTemplate
                || notifications.isInside((Node) read.syntax()));
    read.functions(snapshot).stream()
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
  private Optional<Notifications> childReferencedBy(Term read) {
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
