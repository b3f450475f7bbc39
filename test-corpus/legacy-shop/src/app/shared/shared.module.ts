import { CommonModule } from '@angular/common';
import { NgModule } from '@angular/core';

import { DropdownDirective } from './dropdown.directive';
import { PricePipe } from './price.pipe';
import { RatingComponent } from './rating.component';
import { StepperComponent } from './stepper.component';

const SHARED = [DropdownDirective, PricePipe, RatingComponent, StepperComponent];

@NgModule({
  declarations: [...SHARED],
  imports: [CommonModule],
  exports: [CommonModule, ...SHARED],
})
export class SharedModule {}
