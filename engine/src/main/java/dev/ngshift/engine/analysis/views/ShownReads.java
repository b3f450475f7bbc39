package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Templates;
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
import java.util.stream.Stream;

/**
 * Goes through all that some bindings of one class read, also in the getters, methods and impure
 * pipes that they call, and hands each read to the search for its kind of change.
 */
final class ShownReads {
  final ShownObjects objects;
  private final Survey survey;
  private final Snapshot snapshot;
  private final WholeReads wholeReads;
  private final ShownForms forms;
  private final ShownFields fields;
  private final ForeignReads foreign;
  private final CalledValues calls;
  private final Set<Object> seen = new HashSet<>();

  ShownReads(Survey survey) {
    this.survey = survey;
    this.snapshot = survey.snapshot;
    this.objects = new ShownObjects(survey, this::ofOtherObject);
    this.wholeReads = new WholeReads(snapshot, objects);
    this.forms = new ShownForms(survey);
    this.fields = new ShownFields(survey);
    this.calls = new CalledValues(snapshot);
    this.foreign = new ForeignReads(survey, objects, forms);
  }

  void binding(Binding binding) {
    for (Expr part : binding.isHandler() ? List.<Expr>of() : binding.expression().descendants()) {
      MemberUse.InTemplate use = new MemberUse.InTemplate(survey.owner, binding, part, true);
      Term read = new Term(use);
      // Templates repeat themselves, and without variables the same text means the same.
      if ((part instanceof Expr.Name || part instanceof Expr.Property || part instanceof Expr.Index)
          && (read.root().variable().isPresent()
              || seen.add(List.of(part.text(), use.isCalled())))) {
        reference(read);
      }
      read.callee().ifPresent(this::called);
      wholeReads.inTemplate(use);
    }
    if (Term.inputOf(binding).equals("ngForTrackBy")) {
      keys(binding);
    }
  }

  /** {@code ngFor} calls its function at each check, and builds a new row for a new key. */
  private void keys(Binding trackBy) {
    List<FunctionLike> functions =
        Term.of(survey.owner, trackBy, trackBy.expression()).declarations(snapshot).stream()
            .flatMap(
                it ->
                    it instanceof FunctionLike method
                        ? Stream.of(method)
                        : it.initializer().stream()
                            .flatMap(
                                value ->
                                    CallGraph.of(snapshot)
                                        .functionsPassedAs(value.unwrapped())
                                        .stream()))
            .toList();
    Templates.of(snapshot).get(survey.owner).stream()
        .flatMap(template -> template.views().bindings().stream())
        .filter(
            list ->
                list.owner().orElse(null) == trackBy.owner().orElse(null)
                    && Term.inputOf(list).equals("ngForOf"))
        .map(list -> new TrackKeys(snapshot, Term.of(survey.owner, list, list.expression())))
        .forEach(
            keys ->
                functions.forEach(
                    function ->
                        keys.changesTo(function)
                            .forEach(
                                change -> {
                                  if (change instanceof Mutation write) {
                                    survey.changes(
                                        Change.Deed.SETS_PROPERTY,
                                        write.target(),
                                        write.property(),
                                        false);
                                  } else {
                                    function(function);
                                  }
                                })));
  }

  /** A member that is bound to the host, or the {@code transform} of an impure pipe. */
  void member(Declaration member) {
    if (member instanceof FunctionLike function) {
      function(function);
    } else {
      fields.search(member, Optional.of(survey.checks));
    }
  }

  /** To be called once all bindings and members are in. */
  void finish() {
    fields.finish();
  }

  private void ofOtherObject(Declaration member) {
    if (member.parent() instanceof ObjectLiteral) {
      survey.blind(BlindSpot.Sort.HIDDEN_ACCESSOR, member, member.name());
    } else if (member instanceof FunctionLike function) {
      function(function);
    } else {
      fields.search(member, Optional.empty());
    }
  }

  private void function(FunctionLike function) {
    for (Node node :
        seen.add(function)
            ? function.body().map(Node::descendants).orElse(List.of())
            : List.<Node>of()) {
      if (node instanceof Call call && !call.isNew()) {
        call(call);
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

  private void call(Call call) {
    wholeReads.inCode(call);
    if (Callees.of(snapshot).of(call).is("@angular/core", "untracked")) {
      if (!call.arguments().stream().allMatch(this::isOwnInput)) {
        survey.blind(BlindSpot.Sort.UNTRACKED_SIGNAL, call);
      }
      return;
    }
    called(Term.of(call.callee()));
    call.arguments().stream()
        .filter(argument -> !(argument.unwrapped() instanceof FunctionLike))
        .map(Term::of)
        .filter(calls::isFunction)
        .forEach(this::called);
  }

  /** Its binding marks the view, whether or not the read is tracked. */
  private boolean isOwnInput(Node signal) {
    return Term.of(signal).isOnSelf()
        && survey.checks.isInside(signal)
        && Types.of(snapshot).typeOf(signal) instanceof Type.Named type
        && (type.symbol().isCore("InputSignal")
            || type.symbol().isCore("InputSignalWithTransform"));
  }

  private void called(Term callee) {
    if (!calls.isKnown(callee)) {
      survey.blind(BlindSpot.Sort.UNKNOWN_FUNCTION, callee);
    }
  }

  private void destructured(Node element) {
    Declaration whole = (Declaration) element.parent().parent();
    String name = element.children().get(0).text();
    Types types = Types.of(snapshot);
    List<Declaration> members =
        types.membersOf(types.declared(whole), name).stream()
            .filter(it -> it.owner().isPresent())
            .toList();
    boolean own =
        whole
            .initializer()
            .filter(it -> it.is(Kind.THIS_KEYWORD) && survey.checks.isInside(it))
            .isPresent();
    members.forEach(own ? this::member : this::ofOtherObject);
    if (element.child(Role.DOT_DOT_DOT_TOKEN).isPresent()
        || !(element.children().get(0) instanceof Identifier)) {
      objects.whole(Term.of(element.parent()), false);
    } else if (members.isEmpty() || members.stream().anyMatch(this::isFieldOfData)) {
      objects.property(Term.of(element.parent()), name);
    }
  }

  private void reference(Term read) {
    List<Declaration> declarations = read.declarations(snapshot);
    Term receiver = read.receiver().orElse(null);
    if (receiver != null || read.isOnSelf()) {
      survey.names.add(read.name());
    }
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
      objects.property(receiver, read.name());
    } else if (read.isOnSelf()
        && declarations.isEmpty()
        && Hierarchy.of(snapshot).foreignBase(survey.owner.declaration()).isPresent()) {
      survey.blind(BlindSpot.Sort.FOREIGN_STATE, read);
    } else if (read.syntax() instanceof Identifier name) {
      foreign.named(name);
    }
  }

  /** Plain data can have the type of a class that Angular does not create. */
  private boolean isFieldOfData(Declaration member) {
    return !member.isStatic()
        && member
            .owner()
            .filter(it -> !InjectionContexts.of(snapshot).isCreatedByAngular(it))
            .isPresent();
  }

  private void declared(Term read, Declaration declaration) {
    boolean own =
        read.isOnSelf()
            && (read.use() instanceof MemberUse.InTemplate
                || survey.checks.isInside((Node) read.syntax()));
    read.functions(snapshot).stream()
        .filter(
            it ->
                it.is(Kind.GET_ACCESSOR)
                    || (!it.isAccessor()
                        && (read.use().isCalled() || read.syntax() instanceof Node)))
        .filter(
            it -> !own || it.owner().isEmpty() || survey.checks.isInside(it.body().orElseThrow()))
        .forEach(this::function);
    if (declaration instanceof FunctionLike) {
      return;
    }
    if (declaration.owner().isPresent()) {
      fields.search(declaration, own ? Optional.of(survey.checks) : childReferencedBy(read));
      for (Node alias :
          read.use().isCalled() ? calls.aliasIn(declaration).stream().toList() : List.<Node>of()) {
        called(Term.of(alias));
        reference(Term.of(alias));
        reference(Term.of(alias).root());
      }
      if (forms.holdsForm(declaration)) {
        forms.search(declaration, read);
      }
    } else if (declaration.is(Kind.VARIABLE_DECLARATION)
        && !declaration.isConst()
        && declaration.ancestor(seen::contains).isEmpty()) {
      fields.search(declaration, Optional.empty());
    }
  }

  /** What marks a child's view marks this one too. */
  private Optional<OwnChecks> childReferencedBy(Term read) {
    return read.receiver()
        .filter(
            it ->
                it.variable()
                    .filter(variable -> variable.sort() == TemplateVariable.Sort.REFERENCE)
                    .isPresent())
        .flatMap(it -> it.type(snapshot).instanceOf())
        .flatMap(AngularClasses.of(snapshot)::get)
        .map(child -> new OwnChecks(snapshot, child, false));
  }
}
