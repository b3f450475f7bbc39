import { NgModule } from '@angular/core';
import { RouterModule, Routes } from '@angular/router';

import { ProductDetailComponent } from './product-detail.component';
import { ProductListComponent } from './product-list.component';
import { ProductResolver } from './product.resolver';

const routes: Routes = [
  { path: '', component: ProductListComponent, title: 'Teas' },
  { path: ':id', component: ProductDetailComponent, resolve: { product: ProductResolver } },
];

@NgModule({
  imports: [RouterModule.forChild(routes)],
  exports: [RouterModule],
})
export class CatalogRoutingModule {}
