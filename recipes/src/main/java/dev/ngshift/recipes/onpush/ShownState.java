package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.ConstructionWrites;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.Mutation;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Goes through all that some bindings of one class read, also in the getters, methods and impure
 * pipes that they call, and has each change of it judged.
 */
final class ShownState {
  private static final Set<String> CHANGING_GLOBALS =
      Set.of(
          "window",
          "document",
          "location",
          "history",
          "navigator",
          "screen",
          "localStorage",
          "sessionStorage",
          "performance",
          "innerWidth",
          "innerHeight",
          "globalThis");
  private static final Set<String> READ_DEEPLY =
      Set.of("json", "keyvalue", "ngClass", "ngStyle", "stringify", "keys", "values", "entries");
  private static final Set<String> NEVER_CHANGING =
      Set.of(
          "pipe",
          "asObservable",
          "select",
          "transform",
          "valueChanges",
          "statusChanges",
          "params",
          "queryParams",
          "paramMap",
          "queryParamMap",
          "data",
          "events",
          "bypassSecurityTrustHtml",
          "bypassSecurityTrustUrl",
          "bypassSecurityTrustResourceUrl",
          "bypassSecurityTrustStyle");

  private static final Set<String> OF_PLAIN_VALUES =
      Set.of(
          ("at concat endsWith every filter find findIndex flat flatMap forEach includes indexOf join map reduce slice some sort split startsWith "
                  + "charAt match padStart replace substr substring toFixed toLocaleString toLowerCase toString toUpperCase trim")
              .split(" "));

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final CallGraph graph;
  private final AngularClass owner;
  private final Notifications notifications;
  private final Changes changes;
  private final InPlaceChanges inPlace;
  private final FormState forms;
  private final Set<Object> seen = new HashSet<>();

  ShownState(Snapshot snapshot, AngularClass owner, Notifications notifications, Changes changes) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.graph = CallGraph.of(snapshot);
    this.owner = owner;
    this.notifications = notifications;
    this.changes = changes;
    this.inPlace = new InPlaceChanges(snapshot, notifications, changes);
    this.forms = new FormState(snapshot, notifications, changes);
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
        reference(new Shown(use));
      }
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
                                : "text");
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
      field(member, Optional.of(notifications));
    }
  }

  private void function(FunctionLike function) {
    for (Node node :
        seen.add(function)
            ? function.body().map(Node::descendants).orElse(List.of())
            : List.<Node>of()) {
      if (!node.isInType()
          && !node.isWritten()
          && (node instanceof MemberAccess
              || (node instanceof Identifier name && name.isReference()))) {
        reference(Shown.of(node));
        Node around = node.wrapped().parent();
        boolean deep =
            node.passedTo().filter(call -> READ_DEEPLY.contains(call.methodName())).isPresent();
        if (deep
            || around.is(Kind.SPREAD_ELEMENT)
            || around.is(Kind.FOR_OF_STATEMENT)
            || node.passedTo()
                .filter(call -> graph.functionsNamedBy(call.callee()).isEmpty())
                .isPresent()) {
          whole(Shown.of(node), deep, false);
        }
      } else if (node.is(Kind.BINDING_ELEMENT) && node.parent().is(Kind.OBJECT_BINDING_PATTERN)) {
        destructured(node);
      }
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
          if (own || it instanceof FunctionLike) {
            member(it);
          } else {
            field(it, Optional.empty());
          }
        });
    if (fields.isEmpty()) {
      inPlace.property(Shown.of(whole.initializer().orElse(element.children().get(0))), name);
    }
  }

  private void whole(Shown value, boolean deep, boolean evenIfUnknown) {
    Type type = value.type(snapshot).nonNull();
    if ((InPlaceChanges.isList(type)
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
        && !read.isOnSelf()
        && declarations.stream().allMatch(it -> it.owner().isEmpty() && !it.is(Kind.ENUM_MEMBER))) {
      property(read, receiver);
    } else if (read.isOnSelf()
        && declarations.isEmpty()
        && Hierarchy.of(snapshot).foreignBase(owner.declaration()).isPresent()) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          read,
          "The view reads " + read.name() + ", which a library's base class sets.");
    } else if (read.syntax() instanceof Identifier name
        && symbols.resolve(name) instanceof Symbol.Global
        && isChangingGlobal(name)) {
      changes.add(
          OnPushReason.SHOWS_UNTRACKED_STATE,
          name,
          Site.nameOf(name) + " reads " + name.name() + " for the view.");
    }
  }

  private static boolean isChangingGlobal(Identifier name) {
    return CHANGING_GLOBALS.contains(name.name())
        || name.accessedBy()
            .filter(it -> it.name().equals("now") || it.name().equals("random"))
            .isPresent()
        || (name.name().equals("Date")
            && name.calledBy().filter(call -> call.arguments().isEmpty()).isPresent());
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
                    || (!it.isAccessor() && (read.isCalled() || read.syntax() instanceof Node)))
        .filter(
            it -> !own || it.owner().isEmpty() || notifications.isInside(it.body().orElseThrow()))
        .forEach(this::function);
    if (declaration instanceof FunctionLike) {
      return;
    }
    if (declaration.owner().isPresent()) {
      field(declaration, own ? Optional.of(notifications) : childReferencedBy(read));
      if (forms.holdsForm(declaration)) {
        forms.judge(declaration, read);
      }
    } else if (declaration.is(Kind.VARIABLE_DECLARATION)
        && !declaration.isConst()
        && !(Routine.around(declaration).node() instanceof FunctionLike)) {
      field(declaration, Optional.empty());
    }
    if (read.isCalled()
        && functions.isEmpty()
        && declaration.owner().isPresent()
        && !isSignal(declaration, new HashSet<>())) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          read,
          "The view calls " + read.name() + ", and what that reads is not known.");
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

  private boolean isSignal(Declaration field, Set<Declaration> open) {
    if (Types.of(snapshot).declared(field).nonNull() instanceof Type.Named named
        && named.symbol().name().contains("Signal")) {
      return true;
    }
    Node value = field.initializer().map(Node::unwrapped).orElse(null);
    if (value instanceof Call call) {
      return Set.of("toSignal", "linkedSignal").contains(symbols.resolve(call.callee()).name())
          || Set.of("asReadonly", "selectSignal").contains(call.methodName());
    }
    return value != null
        && open.add(field)
        && graph.declarationsOf(value).stream().anyMatch(it -> isSignal(it, open));
  }

  private void field(Declaration field, Optional<Notifications> own) {
    if (!seen.add(List.of(field, own.isPresent()))) {
      return;
    }
    if (Stream.of("ContentChild", "ContentChildren")
        .anyMatch(
            query -> !symbols.decorators(field, query).isEmpty() && !isTemplateQuery(field))) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          field.get(Role.NAME),
          "The view shows the content query "
              + field.name()
              + ", which changes with the parent's view.");
    } else if (own.isEmpty()
        && field.owner().isPresent()
        && Declarables.of(snapshot).publicName(field, true).isPresent()
        && !isSignal(field, new HashSet<>())) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          field.get(Role.NAME),
          "The view shows " + Site.nameOf(field) + ", whose binding marks only that class's view.");
    }
    for (MemberUse use : graph.usesOf(field)) {
      if (use.isWrite()
          && !(own.isPresent() && own.get().isOnOtherClass(use))
          && !new ConstructionWrites(graph).includes(use)) {
        changes.judge(
            use,
            own.filter(it -> !(use instanceof MemberUse.Unread) && new Shown(use).isOnSelf()),
            OnPushReason.WRITE_DOES_NOT_NOTIFY,
            "sets " + field.name());
      }
    }
  }

  /** A template that is given as content is, as a rule, there from the start. */
  private boolean isTemplateQuery(Declaration field) {
    return Types.of(snapshot).declared(field).is("@angular/core", "TemplateRef");
  }

  /** A property or method of something that is no instance of a class of the workspace. */
  private void property(Shown read, Shown receiver) {
    Type type = receiver.type(snapshot).nonNull();
    Shown root = read.root();
    TemplateVariable reference =
        receiver.variable().filter(it -> it.sort() == TemplateVariable.Sort.REFERENCE).orElse(null);
    if (type instanceof Type.Primitive
        || type instanceof Type.Static
        || root.declarations(snapshot).stream().anyMatch(forms::holdsForm)) {
      return;
    }
    if (read.name().equals("nativeElement")
        || (reference != null
            && reference.key().isEmpty()
            && !((Element) reference.owner()).name().contains("-"))) {
      changes.add(
          OnPushReason.SHOWS_UNTRACKED_STATE,
          read,
          "The view reads " + Site.compact(read.text()) + " from the DOM.");
    } else if (reference != null) {
      if (!Set.of("ngModel", "routerLinkActive").contains(reference.key())) {
        changes.add(
            OnPushReason.SHOWN_STATE_MAY_CHANGE,
            read,
            "The view reads " + Site.compact(read.text()) + " from a library's directive.");
      }
    } else if (type instanceof Type.Named named
        && named.symbol() instanceof Symbol.Imported library
        && symbols.declaration(library).map(ClassDeclaration.class::isInstance).orElse(true)) {
      boolean known =
          library.isFrom("rxjs")
              || library.isFrom("@angular/router")
              || library.name().equals("Location");
      if (!NEVER_CHANGING.contains(read.name()) && !library.name().contains("Resource")) {
        changes.add(
            known && !read.name().equals("snapshot")
                ? OnPushReason.SHOWS_UNTRACKED_STATE
                : OnPushReason.SHOWN_STATE_MAY_CHANGE,
            read,
            "The view reads "
                + Site.compact(read.text())
                + ", which belongs to a library's "
                + library.name()
                + ".");
      }
    } else if (type == Type.Opaque.UNKNOWN
        && read.isCalled()
        && !OF_PLAIN_VALUES.contains(read.name())
        && !NEVER_CHANGING.contains(read.name())) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          read,
          "The view calls " + Site.compact(read.text()) + ", and what that reads is not known.");
    } else if (InPlaceChanges.isList(type)
        || read.name().isEmpty()
        || read.name().equals("length")
        || read.isCalled()) {
      if (type != Type.Opaque.FOREIGN
          && seen.add(List.of(Site.compact(receiver.text()), receiver.file(), type, false))) {
        inPlace.whole(receiver, false);
      }
    } else if (type != Type.Opaque.FOREIGN
        && seen.add(List.of(Site.compact(read.text()), read.file(), type))) {
      inPlace.property(receiver, read.name());
    }
  }
}
