package dev.ngshift.recipes.standalone.scopes;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the workspace's modules, test modules and standalone components, and what each declares.
 */
public final class Holders {
  private final Snapshot snapshot;
  private final List<Holder> declaring = new ArrayList<>();
  private final Map<String, List<Holder>> byFile = new HashMap<>();
  private final Map<Node, Holder> byNode = new HashMap<>();
  private final Map<ClassDeclaration, List<Holder.Listing>> declarations = new LinkedHashMap<>();

  private Holder.@Nullable Listing computed;

  private Holders(Snapshot snapshot) {
    this.snapshot = snapshot;
    for (AngularClass module : AngularClasses.of(snapshot).all(AngularClass.Sort.MODULE)) {
      add(
          new Holder(snapshot, Holder.Sort.MODULE, module.declaration(), module.metadata()),
          module.metadata());
    }
    snapshot.scriptsMentioning("configureTestingModule").forEach(this::addTestBeds);
    snapshot.scriptsMentioning("moduleMetadata").forEach(this::addStories);
    for (Holder holder : declaring) {
      for (Holder.Listing listing : holder.list("declarations")) {
        listing
            .entry()
            .type()
            .ifPresent(
                type -> declarations.computeIfAbsent(type, key -> new ArrayList<>()).add(listing));
        if (computed == null && listing.entry().type().isEmpty() && !holder.isForTests()) {
          computed = listing;
        }
      }
    }
  }

  public static Holders of(Snapshot snapshot) {
    return snapshot.shared(Holders.class, Holders::new);
  }

  private Holder add(Holder holder, Optional<ObjectLiteral> metadata) {
    declaring.add(holder);
    byFile.computeIfAbsent(holder.file().path(), key -> new ArrayList<>()).add(holder);
    byNode.put(holder.anchor(), holder);
    metadata.ifPresent(object -> byNode.put(object, holder));
    return holder;
  }

  private Holder add(Holder.Sort sort, Node anchor, Optional<Node> value) {
    Optional<ObjectLiteral> metadata =
        value.map(Constants.of(snapshot)::follow).flatMap(node -> node.as(ObjectLiteral.class));
    return add(new Holder(snapshot, sort, anchor, metadata), metadata);
  }

  private void addTestBeds(Script script) {
    List<Holder> beds =
        script.identifiers("configureTestingModule").stream()
            .flatMap(name -> name.parent().calledBy().stream())
            .map(call -> add(Holder.Sort.TEST_BED, call, call.argument(0)))
            .toList();
    for (Holder bed : beds) {
      Specs.of(snapshot)
          .suiteOf(bed.anchor())
          .ifPresent(
              suite ->
                  beds.stream()
                      .filter(inner -> inner != bed && suite.contains(inner.anchor()))
                      .forEach(inner -> inner.outer().add(bed)));
    }
  }

  private void addStories(Script script) {
    for (Identifier name : script.identifiers("moduleMetadata")) {
      name.calledBy()
          .filter(call -> Symbols.of(snapshot).resolve(name).isFrom("@storybook/angular"))
          .ifPresent(call -> add(Holder.Sort.STORY, call, call.argument(0)));
      if (name.role() == Role.NAME
          && name.parent().is(Kind.PROPERTY_ASSIGNMENT)
          && script.isInTest()) {
        add(Holder.Sort.STORY, name, name.parent().child(Role.INITIALIZER));
      }
    }
  }

  /** The first entry among the declarations of the program's own modules that could not be read. */
  public Optional<Holder.Listing> computedDeclaration() {
    return Optional.ofNullable(computed);
  }

  /** The modules, test modules and stories. */
  public List<Holder> declaring() {
    return declaring;
  }

  public List<Holder> declaringIn(String path) {
    return byFile.getOrDefault(path, List.of());
  }

  /** The classes that some list declares, in the order of the lists. */
  public Set<ClassDeclaration> declared() {
    return declarations.keySet();
  }

  public List<Holder.Listing> declarationsOf(ClassDeclaration type) {
    return declarations.getOrDefault(type, List.of());
  }

  /** A module or a standalone component as a holder. */
  public Holder of(AngularClass type) {
    return byNode.computeIfAbsent(
        type.declaration(),
        key -> new Holder(snapshot, Holder.Sort.COMPONENT, key, type.metadata()));
  }

  /** The holder of which an expression is a whole list. */
  public Optional<Holder> holding(Node list) {
    Node metadata = list.parent().parent();
    return Placements.keyOf(list).isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(byNode.get(metadata))
            .or(
                () ->
                    metadata
                        .ancestor(ClassDeclaration.class)
                        .flatMap(AngularClasses.of(snapshot)::get)
                        .filter(
                            type ->
                                type.sort() == AngularClass.Sort.COMPONENT
                                    && type.metadata().orElse(null) == metadata)
                        .map(this::of));
  }
}
