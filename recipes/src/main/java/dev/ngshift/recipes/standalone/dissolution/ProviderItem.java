package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;

/** One entry, or for a module's own providers several, of the list that takes a module's place. */
sealed interface ProviderItem {
  /**
   * A call of {@code importProvidersFrom}.
   *
   * @param arguments for each argument, the entries that it stands for
   */
  record Imported(List<List<ClassList.Entry>> arguments) implements ProviderItem {
    List<ClassList.Entry> entries() {
      return arguments.stream().flatMap(List::stream).toList();
    }
  }

  /** A module of Angular's that a function replaces. */
  record Replaced(ClassDeclaration module) implements ProviderItem {}

  /** A call of {@code RouterModule.forRoot}, which becomes {@code provideRouter}. */
  record Router(ClassList.Entry entry, Call call) implements ProviderItem {}

  /** The class of a module with code, which becomes a service that is created at once. */
  record Setup(AngularClass module) implements ProviderItem {}

  /** The providers of a module that goes, or those that its {@code forRoot()} adds. */
  record Own(AngularClass module, Node list, List<ModuleEffect> effects) implements ProviderItem {}
}
