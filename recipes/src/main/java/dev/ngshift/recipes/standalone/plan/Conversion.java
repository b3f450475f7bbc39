package dev.ngshift.recipes.standalone.plan;

import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The plan for making one component, directive or pipe standalone. */
public final class Conversion {
  public final AngularClass type;
  public final Verdict verdict = new Verdict();
  public final List<ClassDeclaration> imports = new ArrayList<>();
  public final List<String> schemas = new ArrayList<>();
  public final List<SpecOverride> overrides = new ArrayList<>();

  /** The calls that create it, with no directive at all, in specs that have no test module. */
  public final List<Call> bareCreations = new ArrayList<>();

  /** The classes that must become standalone with this one. */
  public final Set<ClassDeclaration> needs = new LinkedHashSet<>();

  /** The imports that may not be loaded yet when the class is. */
  public final Set<ClassDeclaration> deferred = new HashSet<>();

  /** Existing references that a new cycle of files makes too early. */
  public final Set<Node> premature = new LinkedHashSet<>();

  /** The modules that a test module must import besides. */
  public final Map<Holder, Set<ClassDeclaration>> testImports = new LinkedHashMap<>();

  /** The specs' {@code overrideModule} entries that declare it, or its mock. */
  public final List<Node> inModuleOverrides = new ArrayList<>();

  /** Whether the constant that lists it moves to the imports as a whole. */
  public boolean movesWithList;

  public Conversion(AngularClass type) {
    this.type = type;
  }

  public ClassDeclaration declaration() {
    return type.declaration();
  }
}
