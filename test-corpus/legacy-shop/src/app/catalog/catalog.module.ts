import { NgModule } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';

import { SharedModule } from '@shared/shared.module';
import { CatalogRoutingModule } from './catalog-routing.module';
import { ProductCardComponent } from './product-card.component';
import { ProductDetailComponent } from './product-detail.component';
import { ProductListComponent } from './product-list.component';

@NgModule({
  declarations: [ProductCardComponent, ProductDetailComponent, ProductListComponent],
  imports: [SharedModule, ReactiveFormsModule, CatalogRoutingModule],
})
export class CatalogModule {}
