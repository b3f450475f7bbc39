package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.recipe.Reason;

/** Why a structural directive stays, or needs a look. */
public enum FlowReason implements Reason {
  IRREGULAR_DIRECTIVE(
      "The directive is written in a way that no block expresses.",
      "Write it in its usual form, then run again."),
  OTHER_DIRECTIVE_ON_TEMPLATE(
      "Another directive matches the same template, and would not apply to a block.",
      "Move what it does into the block by hand; for an empty list there is @empty."),
  DIRECTIVE_INSTANCE_USED(
      "Code injects or queries the directive or its template, and a block has neither.",
      "Pass the value through an input, or name the template that the query means."),
  DIRECTIVE_NOT_IN_SCOPE(
      "The component does not import the directive, so the content is never shown today. A block would show it.",
      "Check that it should be shown."),
  CHANGES_TRANSLATED_MESSAGE(
      "A block changes the placeholders of the translated message around it.",
      "Extract the messages again and update their translations."),
  INSIDE_ICU_MESSAGE(
      "A plural or select message cannot hold a block.", "Move the condition out of the message."),
  VALUE_NEEDS_A_NAME(
      "The blocks would need a value twice, and it cannot be given a name here.",
      "Keep the value in a member, or upgrade to Angular 18.1, which has @let."),
  TRACK_BY_READS_THIS(
      "The trackBy function reads this, which was not the component in the old loop and is in a block.",
      "Check that rows should be keyed as the function says."),
  TRACK_BY_NOT_EXPRESSIBLE(
      "A track expression may read only the item, its index and members of the component.",
      "Make the trackBy function a method of the component."),
  TRACKED_BY_ID(
      "Rows were tracked by identity, and would now be kept when an item is replaced by one with the same id.",
      "Check that the ids are unique, and that a row may keep its state."),
  ITEMS_MADE_ON_EACH_CHECK(
      "The items are new objects on each check, and a block that tracks them by identity throws NG0100 in development. The fix tracks by position, so rows that were made anew are now kept.",
      "Check that a row may keep its state, or make the items once and store them."),
  ITEMS_NOT_PROVED_TO_LAST(
      "The items come from code that cannot be followed. If it makes them anew on each check, a block throws NG0100 in development.",
      "Check that it gives the same objects each time, or store its result in a field."),
  ITEMS_REPEAT(
      "The list can hold equal items, or items with one key. A block warns of them (NG0955), and may keep another of their rows than ngFor did.",
      "Track by $index if a row may keep its state, or give each item a key."),
  KEY_CHANGES_IN_A_KEPT_ITEM(
      "An item's key can change while the item stays. ngFor then makes a new row, and a block keeps the old one.",
      "Check that the row may stay, or replace the item when its key changes."),
  VIEW_IS_BUILT_IN_ANOTHER_ORDER(
      "A component here touches shared state both when it is built and when it is destroyed. Where one view replaces another, a block does the two in the other order.",
      "Move the work from the constructor to ngOnInit, which runs after both."),
  LIST_CHANGES_AFTER_CHECK(
      "A view hook, or a component that is checked later, changes the list in place. ngFor shows that at the next check, and a block throws NG0100 in development.",
      "Change the list in an earlier hook, or call detectChanges after the change."),
  SPEC_HEARS_LOOP_WARNINGS(
      "A spec that renders the component listens to console.warn, and a block warns where rows share a key (NG0955) or are all made anew (NG0956).",
      "Apply the fix and run the spec. If it fails, give each row a key of its own that lasts."),
  CASE_IN_ANOTHER_VIEW(
      "A case stands in another view than its switch, so whether it counts depends on what is rendered.",
      "Move the cases directly below the switch."),
  BLOCK_BODY_TYPE_CHECK(
      "This Angular type-checks the content of a block, and with these settings did not check the directive's.",
      "Build after applying it, or upgrade to Angular 17.3.7 first."),
  PIPE_ONLY_IN_TEST_MODULE(
      "Only a testing module gives this component its pipes. Where specs are compiled ahead of time, a block's pipe must be found, and the directive's was passed over.",
      "Make the component standalone, then run again."),
  SWITCH_ATTRIBUTE_LEAVES(
      "Written without brackets, ngSwitch is also an attribute of its element in the DOM, and would be gone.",
      "Check that no stylesheet or script selects the element by it."),
  SHARED_TEMPLATE_DIFFERS(
      "Several components share the template, and they need different blocks.",
      "Give each its own template, or make their members and imports alike."),
  OUTLET_NOT_IMPORTABLE(
      "The block needs NgTemplateOutlet, and the imports that would have to list it cannot be edited.",
      "Import NgTemplateOutlet where the component gets its directives, then run again.");

  private final String summary;
  private final String advice;

  FlowReason(String summary, String advice) {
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
