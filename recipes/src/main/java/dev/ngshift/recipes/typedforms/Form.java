package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One form with all that holds it or its parts: what its conversion writes, and what speaks against
 * it.
 */
final class Form {
  final Snapshot snapshot;
  final Site site;
  final Map<Call, Shape> created = new LinkedHashMap<>();
  final List<Consumer<Edits>> edits = new ArrayList<>();

  /** The annotations and casts that get the type of a shape. */
  final Map<Node, Shape> retyped = new LinkedHashMap<>();

  /** The values that need a {@code !}, as they could be null all along. */
  final Set<Term> asserted = new LinkedHashSet<>();

  /** The values that get a cast, to the type that the code took them for. */
  final Map<Term, String> cast = new LinkedHashMap<>();

  /** The values of its controls that a stream starts with. */
  final Map<Term, Typed> starts = new HashMap<>();

  /** The holders that a pass has been through. */
  final Set<Object> followed = new HashSet<>();

  /** The fields without a type, which get that of a shape. */
  final Map<Declaration, Shape> annotated = new LinkedHashMap<>();

  Optional<Objection> obstacle = Optional.empty();
  Optional<Objection> doubt = Optional.empty();

  Form(Snapshot snapshot, Site site) {
    this.snapshot = snapshot;
    this.site = site;
  }

  /**
   * Goes through the form until its writes have settled the types, and judges its reads by those.
   */
  Form settled(Consumer<ControlUses> walk) {
    for (int pass = 0; pass < 3; pass++) {
      followed.clear();
      cast.clear();
      asserted.clear();
      doubt = pass == 0 ? doubt : doubt.filter(it -> it.place() instanceof ObjectLiteral);
      walk.accept(new ControlUses(this));
    }
    created.forEach(
        (call, shape) -> {
          if (shape instanceof Shape.Rows rows && rows.row == null) {
            giveUp(call);
          }
        });
    return this;
  }

  /** The result only lets the walk go on. */
  Shape giveUp(Located place) {
    obstacle =
        obstacle.or(() -> Optional.of(new Objection(FormReason.FORM_SHAPE_NOT_FIXED, place)));
    return new Shape.Control();
  }

  void doubt(Located place) {
    doubt(FormReason.FORM_USE_NOT_PROVED, place);
  }

  void doubt(Reason reason, Located place) {
    doubt = doubt.or(() -> Optional.of(new Objection(reason, place)));
  }

  String spelled(Edits out, Node place, Shape shape) {
    return shape
        .spelled(name -> out.use(place, Creations.FORMS, name), out.layout(place))
        .replace("\n", "\n" + place.file().indentAt(place.start()));
  }

  void write(Edits out) {
    edits.forEach(edit -> edit.accept(out));
    retyped.forEach(
        (type, shape) -> {
          // An initialiser says it all, and a cast is the end of what it stands in.
          if (type.parent() instanceof Declaration holder
              && !(holder instanceof FunctionLike)
              && !holder.isOptional()
              && holder.initializer().filter(it -> created.containsKey(it)).isPresent()) {
            out.replace(type.file().span(holder.get(Role.NAME).end(), type.end()), "");
          } else {
            out.replace(type, spelled(out, type, shape));
          }
        });
    annotated.forEach(
        (field, shape) -> out.suffix(field.get(Role.NAME), ": " + spelled(out, field, shape)));
    asserted.stream().filter(it -> !cast.containsKey(it)).forEach(value -> out.suffix(value, "!"));
    cast.forEach((value, type) -> out.suffix(value, " as " + type));
  }
}
