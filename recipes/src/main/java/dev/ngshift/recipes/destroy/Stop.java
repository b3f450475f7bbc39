package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;

/**
 * An operator that is meant to end a stream when an object is destroyed.
 *
 * @param signal what it listens to: the operator's argument, one part of a {@code merge} there, or
 *     the flag
 * @param notifier the member behind the signal, where that is one
 */
record Stop(Call call, Node signal, Sort sort, Optional<Declaration> notifier) implements Located {
  /** What tells the operator of the destruction. */
  enum Sort {
    SUBJECT,
    REPLAY_SUBJECT,
    ASYNC_SUBJECT,
    /** A field that {@code takeWhile} reads. */
    FLAG,
    /** ngneat's {@code untilDestroyed(this)}. */
    DECORATOR,
    /** An injected subject that fires in its own {@code ngOnDestroy}. */
    SERVICE
  }

  @Override
  public Span span() {
    return call.span();
  }

  Site site() {
    return Site.of(call, Site.nameOf(call) + ":" + Site.compact(signal.text()));
  }

  /** The class whose instance {@code this} is, both at the operator and in its signal. */
  Optional<ClassDeclaration> host() {
    Node subject = LazyCreation.fieldIn(signal);
    while (subject instanceof Call chained && chained.receiver().isPresent()) {
      subject = LazyCreation.fieldIn(chained.receiver().get());
    }
    boolean own =
        subject.is(Kind.THIS_KEYWORD)
            || (subject instanceof MemberAccess access && access.isOnThis());
    return call.thisOwner()
        .filter(member -> own && !member.has(Kind.STATIC_KEYWORD))
        .flatMap(member -> member.parent().as(ClassDeclaration.class));
  }

  /** The {@code merge} in which the signal is one of several. */
  Optional<Call> merge() {
    return signal.passedTo().filter(around -> around != call);
  }

  /** Whether a subscription that starts after the notifier has fired ends at once. */
  boolean replays() {
    return sort == Sort.REPLAY_SUBJECT || sort == Sort.ASYNC_SUBJECT;
  }
}
