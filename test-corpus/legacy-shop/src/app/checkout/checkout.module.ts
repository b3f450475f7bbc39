import { NgModule } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { RouterModule } from '@angular/router';

import { SharedModule } from '@shared/shared.module';
import { CheckoutComponent } from './checkout.component';
import { OrderService } from './order.service';

@NgModule({
  declarations: [CheckoutComponent],
  imports: [SharedModule, ReactiveFormsModule, RouterModule.forChild([{ path: '', component: CheckoutComponent }])],
  providers: [OrderService],
})
export class CheckoutModule {}
