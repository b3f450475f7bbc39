package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Follows {@code valueChanges} through its operators, to the callbacks that get its values. */
record ValueStreams(Form form) {
  /** An expression is a stream of typed values. */
  void read(Term stream, Typed typed) {
    Term around = stream.around().orElse(stream);
    Term call =
        around.receiver().filter(stream::equals).flatMap(it -> around.calledBy()).orElse(null);
    Callee callee = (call == null ? around : call).runs(form.snapshot);
    if (call != null && callee.has(Moves.THROUGH_OPERATORS)) {
      through(call, 0, typed);
    } else if (call != null && callee.has(StreamMethod.SUBSCRIBE)) {
      call.arguments().stream().limit(1).forEach(subscriber -> calledBack(subscriber, typed));
    } else if (!goesOn(stream, around, typed)) {
      form.doubt(stream);
    }
  }

  private boolean goesOn(Term stream, Term around, Typed typed) {
    if (around.syntax() instanceof ArrayLiteral list
        && list.passedTo()
            .filter(it -> Callees.of(form.snapshot).of(it).has(FormTyping.COMBINES))
            .isPresent()) {
      String position = String.valueOf(list.elements().indexOf(((Node) stream.syntax()).wrapped()));
      read(around.around().orElseThrow(), new Typed.Within(position, typed, stream));
      return true;
    }
    if (around.syntax() instanceof Node choice && choice.is(Kind.CONDITIONAL_EXPRESSION)) {
      Term other = ValueReads.besides(stream, around);
      Optional<Typed> either =
          withValues(other.arguments(), typed)
              .filter(it -> other.runs(form.snapshot).is("rxjs", "of"));
      either.ifPresent(it -> read(around, it));
      return either.isPresent();
    }
    if (around.syntax() instanceof Declaration local
        && local.is(Kind.VARIABLE_DECLARATION)
        && local.isConst()
        && local.type().isEmpty()
        && Routine.around(local).node() instanceof FunctionLike) {
      if (form.followed.add(local)) {
        References.of(form.snapshot).uses(local).forEach(use -> read(Term.of(use), typed));
      }
      return true;
    }
    Predicate<Declaration> takes =
        holder ->
            holder.type().map(it -> it.children(Role.TYPE_ARGUMENTS)).orElse(List.of()).stream()
                .anyMatch(type -> new Destinations(form).takesAsItIs(type, typed));
    return around.syntax() instanceof Declaration holder
        ? takes.test(holder)
        : new Places(form).goesTo(stream, takes);
  }

  /** The operators of a pipe, from one on. */
  private void through(Term pipe, int first, Typed given) {
    Typed typed = given;
    for (Term operator : pipe.arguments().subList(first, pipe.arguments().size())) {
      FormTyping typing =
          operator.runs(form.snapshot).facts().answer(FormTyping.class).orElse(null);
      Typed next =
          typing == FormTyping.PATCHES
              ? withValues(operator.arguments(), typed).orElse(null)
              : typed;
      if (typing == null || next == null) {
        form.doubt(operator);
        return;
      }
      if (typing == FormTyping.VALUES || typing == FormTyping.VALUE) {
        operator.arguments().forEach(callback -> calledBack(callback, next));
      }
      if (typing == FormTyping.VALUE) {
        return;
      }
      typed = next;
    }
    read(pipe, typed);
  }

  /** The type of a stream that also has some other values; empty if theirs is not known. */
  private Optional<Typed> withValues(List<Term> others, Typed typed) {
    Values values = new Values(form);
    List<Term> foreign = others.stream().filter(it -> !typed.equals(form.starts.get(it))).toList();
    if (foreign.isEmpty()) {
      return Optional.of(typed);
    }
    return typed
        .control()
        .filter(it -> foreign.stream().allMatch(values::isPlain))
        .map(
            control -> {
              Shape.Control either = control.copy();
              foreign.forEach(it -> values.widen(either, it));
              return new Typed.Value(either, false);
            });
  }

  /** Whether a value starts a stream of the same control, or is what a projection gives. */
  boolean takes(Term value, Typed typed) {
    Term call = value.around().orElse(value);
    if (call.runs(form.snapshot).has(FormTyping.PATCHES)) {
      form.starts.put(value, typed);
      return call.around()
          .flatMap(Term::callee)
          .flatMap(Term::receiver)
          .filter(it -> it.name().equals("valueChanges"))
          .isPresent();
    }
    FunctionLike projection =
        value.syntax() instanceof Node node && Places.isReturned(node)
            ? Routine.around(node)
                .node()
                .as(FunctionLike.class)
                .filter(it -> it.type().isEmpty())
                .orElse(null)
            : null;
    Call operator = projection == null ? null : projection.passedTo().orElse(null);
    Call pipe = operator == null ? null : operator.passedTo().orElse(null);
    if (projection == null || operator == null || pipe == null) {
      return false;
    }
    Callee callee = Callees.of(form.snapshot).of(operator);
    boolean maps = callee.has(Returns.MAPPED_VALUES) && projection.returned().size() == 1;
    if (maps) {
      through(Term.of(pipe), pipe.arguments().indexOf(operator) + 1, typed);
    }
    return maps
        || (callee.has(FormTyping.VALUES)
            && typed.control().filter(it -> it.is("boolean")).isPresent()
            && new Destinations(form).makePresent(value, typed));
  }

  private void calledBack(Term callback, Typed typed) {
    if (callback.syntax() instanceof ObjectLiteral observer && observer.isPlain()) {
      observer
          .property("next")
          .ifPresent(it -> calledBack(Term.of(it.initializer().orElse(it)), typed));
    } else if (callback.syntax() instanceof FunctionLike function) {
      for (Parameter parameter : function.parameters().stream().limit(2).toList()) {
        boolean fits =
            parameter
                .type()
                .map(it -> new Destinations(form).takesAsItIs(it, typed))
                .orElseGet(() -> new ValueReads(form).keptIn(parameter, typed));
        if (!fits) {
          form.doubt(parameter);
        }
      }
    } else {
      form.doubt(callback);
    }
  }
}
