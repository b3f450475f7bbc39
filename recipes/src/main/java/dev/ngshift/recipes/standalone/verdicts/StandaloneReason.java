package dev.ngshift.recipes.standalone.verdicts;

import dev.ngshift.engine.recipe.Reason;

/** Why a declaration, a module or a bootstrap call stays, or needs a look. */
public enum StandaloneReason implements Reason {
  NOT_DECLARED(
      "No module or spec that could be read declares this class, so what its template may use is unknown.",
      "Delete it if it is dead, or list it in a module's declarations."),
  COMPUTED_METADATA(
      "A decorator's metadata is not written out as a plain object.",
      "Write the metadata in the decorator, without spreads."),
  COMPUTED_MODULE_LIST(
      "An entry of a module's lists is computed, so what it brings into scope is unknown.",
      "Write the entry as a class, or as a constant array of classes."),
  SHARED_DECLARATION_LIST(
      "The class is declared through a constant that other code reads too.",
      "List the class in the module itself."),
  DECLARED_TWICE(
      "Two modules declare this component, and its template means something else in each.",
      "Give each module a component of its own."),
  SWAPPED_AT_BUILD(
      "A build configuration replaces this file by another.",
      "Convert both files by hand, and together."),
  DEPENDENCY_NOT_IMPORTABLE(
      "The template uses something that the component can import neither itself nor through a module.",
      "Export it from its file or its library's entry point."),
  DIRECTIVE_ORDER(
      "Directives on one element would be created in another order.",
      "Check that they do not bind the same thing or rely on each other's listeners."),
  DUPLICATED_PROVIDERS(
      "A component that is routed or created in code would get its own copy of a module's providers, or run its constructor again.",
      "Move the providers out of that module, or check that a second copy does no harm."),
  LOAD_ORDER_CYCLE(
      "The new import would close a cycle of files in which one needs another while it loads.",
      "Break the cycle, for instance by moving what both need into a base class of its own."),
  SPEC_BUILDS_MODULE(
      "A spec or story hands the class to a helper that builds a module around it.",
      "Run it, and have the helper import the class rather than declare it."),
  SPEC_SCOPE_DIFFERS(
      "A spec gives the component other children or another template, in a way that cannot be carried over.",
      "Run the spec, and set the component's imports with TestBed.overrideComponent where it fails."),
  SPEC_TEMPLATE_UNCHECKED(
      "Only a spec declares this component, so the AOT compiler has never checked its bindings, and they might not pass once it is standalone.",
      "Leave it, as a test module can declare it beside standalone imports. Or convert it, and mend what the compiler reports."),
  BOOTSTRAPPED_BY_MODULE(
      "A module bootstraps this component, and cannot bootstrap a standalone one.",
      "See the finding on the call of bootstrapModule, or turn the option bootstrap on."),
  MODULE_STILL_DECLARES(
      "The module declares something that is not standalone yet.",
      "Deal with the findings on its declarations, then run again."),
  MODULE_HAS_PROVIDERS(
      "The module has providers, and either several injectors have their own copy, or moving them would change their order.",
      "Move them to where they are needed, or give the services providedIn: 'root'."),
  MODULE_HOLDS_ROUTES(
      "The module adds routes to a module that stays.",
      "Deal with the finding on the module that imports it, then run again."),
  MODULE_HAS_CODE(
      "The module's class has a base class or static methods, or code that cannot move without changing when it runs.",
      "Move that code into provider functions and initializers."),
  MODULE_IS_PUBLIC(
      "A library exports the module, or a federation config exposes it, so it stays for those who import it.",
      "Deprecate it, and delete it in a breaking release."),
  MODULE_USED_BY_NAME(
      "Code uses the module other than in a list of imports or exports.",
      "Change that code to do without the module."),
  MODULE_FILE_HAS_EFFECTS(
      "The module's file, or one that only it imports, does something when it loads, which would no longer happen.",
      "Move that statement to a file that stays loaded, such as main.ts."),
  MODULE_CANNOT_BE_INLINED(
      "What the module passes on cannot take its place in a list that names it.",
      "Import what is needed there by hand."),
  ROUTE_NEEDS_MODULE(
      "The routes of this lazy module cannot be loaded as a plain array.",
      "Make the routed components standalone, and write the routes out in the module or its routing module."),
  ROUTE_TREE_CHANGES(
      "The lazy module's providers need a route of their own around its routes, and code may notice the extra level.",
      "Check what walks the tree of routes, or relies on inherited parameters."),
  CUSTOM_BOOTSTRAP(
      "The root module does not bootstrap exactly one component by its bootstrap key, and cannot become a service with ngDoBootstrap.",
      "Use createApplication, and bootstrap the components on its result."),
  SEVERAL_ENTRY_POINTS(
      "Another entry point, such as the server's, starts the same component through a module.",
      "Convert the entry points by hand, and together."),
  BOOTSTRAP_OPTIONS(
      "The platform or the bootstrap call has options that bootstrapApplication does not take.",
      "Turn them into providers of the application."),
  MODULE_REF_USED(
      "Code uses the NgModuleRef that bootstrapping gives, and bootstrapApplication gives an ApplicationRef.",
      "Get what that code needs from the reference's injector."),
  ROOT_COMPONENT_STAYS(
      "The root component cannot become standalone.",
      "Deal with the finding on it, then run again.");

  private final String summary;
  private final String advice;

  StandaloneReason(String summary, String advice) {
    this.summary = summary;
    this.advice = advice;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public String advice() {
    return advice;
  }
}
