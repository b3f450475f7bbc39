import { Injectable } from '@angular/core';
import { ActivatedRouteSnapshot, Resolve } from '@angular/router';
import { Observable } from 'rxjs';

import { CatalogService } from '@core/catalog.service';
import { Product } from '@core/product';

@Injectable({ providedIn: 'root' })
export class ProductResolver implements Resolve<Product | undefined> {
  constructor(private catalog: CatalogService) {}

  resolve(route: ActivatedRouteSnapshot): Observable<Product | undefined> {
    return this.catalog.byId(Number(route.paramMap.get('id')));
  }
}
