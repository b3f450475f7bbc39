package dev.ngshift.recipes.subject;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.source.Located;

/** What keeps a subject as it is, or a fix from being safe. */
record Obstacle(Reason reason, Located place) {}
