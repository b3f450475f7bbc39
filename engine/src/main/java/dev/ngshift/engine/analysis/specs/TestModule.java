package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.typescript.Node;

/**
 * What a call of {@code configureTestingModule} gives the components that it declares.
 *
 * @param anchor that call
 */
public record TestModule(
    Node anchor, TemplateScope scope, boolean hasImports, boolean hasSchemas) {}
