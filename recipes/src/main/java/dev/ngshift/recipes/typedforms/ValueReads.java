package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;

/** Follows the values that come out of a form, which were {@code any} and get a type. */
record ValueReads(Form form) {
  /** An expression is the value of a control. */
  void read(Term value, Shape shape) {
    Term around = value.around().orElse(null);
    String type = shape instanceof Shape.Control control && control.isKnown() ? control.type : "";
    if (value.syntax() instanceof Node node
        && node.parent()
            .child(Role.TYPE)
            .filter(it -> node.role() == Role.EXPRESSION && Places.takesAnything(it))
            .isPresent()) {
      return;
    }
    if (new Places(form).isTakenAsItIs(value)
        || new Places(form).isComparedWith(value, type)
        || (around != null && isStartOfItsOwnStream(around))) {
      return;
    }
    if (around != null && around.receiver().filter(value::equals).isPresent()) {
      Shape part = shape instanceof Shape.Group group ? group.controls().get(around.name()) : null;
      if (part != null && !around.use().isWrite()) {
        // The value of a group lacks its disabled controls, so a group in it may be missing.
        if (value.receiver().filter(it -> it.name().equals("value")).isPresent()) {
          assertPresent(value, around);
        }
        read(around, part);
      } else if (type.equals("string")
          && (around.name().equals("length") || isTextMethod(around))) {
        assertPresent(value, around);
      } else {
        form.doubt(around);
      }
    } else if (around != null
        && around.syntax() instanceof Declaration holder
        && holder.is(Kind.VARIABLE_DECLARATION)
        && holder.type().isEmpty()) {
      keptIn(holder, shape);
    } else if (!type.isEmpty()
        && new Places(form).goesToType(value, it -> Places.isWrittenAs(it, type))) {
      assertPresent(value, value);
    } else {
      form.doubt(value);
    }
  }

  /** An expression is {@code valueChanges}, perhaps behind operators that keep its values. */
  void streamed(Term stream, Shape shape) {
    Term call = stream.around().flatMap(Term::calledBy).orElse(stream);
    String method =
        !call.equals(stream) && call.runs(form.snapshot) instanceof Callee.Library library
            ? library.api().member()
            : "";
    if (method.equals("subscribe")) {
      call.arguments().stream().limit(1).forEach(subscriber -> calledBack(subscriber, shape));
    } else if (!method.equals("pipe")) {
      form.doubt(stream);
    } else if (call.arguments().stream().allMatch(operator -> keepsValues(operator, shape))) {
      streamed(call, shape);
    }
  }

  /** Checks what an operator does with the values; whether the next one gets the same. */
  private boolean keepsValues(Term operator, Shape shape) {
    FormTyping typing = operator.runs(form.snapshot).facts().answer(FormTyping.class).orElse(null);
    if (typing == FormTyping.PATCHES && shape instanceof Shape.Control control) {
      operator.arguments().stream()
          .filter(
              it ->
                  !it.name().equals("value")
                      && !new Values(form).primitiveOf(it).equals(control.type))
          .forEach(form::doubt);
    } else if (typing == FormTyping.VALUES || typing == FormTyping.VALUE) {
      operator.arguments().forEach(callback -> calledBack(callback, shape));
    } else if (typing != FormTyping.NONE) {
      form.doubt(operator);
    }
    return typing != FormTyping.VALUE;
  }

  private void calledBack(Term callback, Shape shape) {
    if (callback.syntax() instanceof FunctionLike function) {
      function.parameters().stream().limit(2).forEach(parameter -> keptIn(parameter, shape));
    } else {
      form.doubt(callback);
    }
  }

  private void keptIn(Declaration holder, Shape shape) {
    if (shape instanceof Shape.Control control
        && control.isKnown()
        && holder.type().filter(it -> it.text().equals(control.type)).isPresent()
        && !CompilerSettings.of(form.snapshot, holder).strictNullChecks()) {
      return;
    }
    if (holder.type().isPresent()
        ? !Places.takesAnything(holder.type().get())
        : holder.name().isEmpty() || holder.owner().isPresent()) {
      form.doubt(holder);
    } else if (holder.type().isEmpty() && form.holders.add(holder)) {
      for (MemberUse use : CallGraph.of(form.snapshot).usesOf(holder)) {
        if (use.isWrite()) {
          form.doubt(use);
        } else {
          read(new Term(use), shape);
        }
      }
    }
  }

  /** A method of strings whose arguments are written out, and whose result needs no type. */
  private boolean isTextMethod(Term access) {
    return Catalogue.of(form.snapshot.workspace())
            .about(Api.global("String").dot(access.name()))
            .has(FormTyping.VALUE)
        && access
            .calledBy()
            .filter(
                call ->
                    call.arguments().stream()
                        .allMatch(
                            it ->
                                Values.text(it).isPresent()
                                    || (access.name().equals("match")
                                        && it.text().startsWith("/"))))
            .filter(new Places(form)::isTakenAsItIs)
            .isPresent();
  }

  private boolean isStartOfItsOwnStream(Term call) {
    return call.runs(form.snapshot).has(FormTyping.PATCHES)
        && call.around()
            .flatMap(Term::callee)
            .flatMap(Term::receiver)
            .filter(it -> it.name().equals("valueChanges"))
            .isPresent();
  }

  private void assertPresent(Term value, Term use) {
    boolean optional =
        use != value
            && (use.syntax() instanceof MemberAccess access
                ? access.isOptional()
                : use.syntax() instanceof Expr.Property bound && bound.safe());
    boolean asserted =
        value.file().text().startsWith("!", value.span().inFile().end())
            && !value.file().text().startsWith("!=", value.span().inFile().end());
    if (!optional && !asserted && CompilerSettings.of(form.snapshot, value).strictNullChecks()) {
      if (value.syntax() instanceof Node) {
        form.asserted.add(value);
      } else {
        form.doubt(value); // In a template, the mark could change the id of a translated message.
      }
    }
  }
}
