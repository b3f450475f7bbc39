import { HttpClient } from '@angular/common/http';
import { Inject, Injectable } from '@angular/core';
import { Observable } from 'rxjs';
import { map } from 'rxjs/operators';

import { Product } from './product';
import { SHOP_CONFIG, ShopConfig } from './shop-config';

@Injectable({ providedIn: 'root' })
export class CatalogService {
  constructor(
    private readonly http: HttpClient,
    @Inject(SHOP_CONFIG) private readonly config: ShopConfig,
  ) {}

  all(): Observable<Product[]> {
    return this.http.get<Product[]>(`${this.config.api}/products.json`);
  }

  byId(id: number): Observable<Product | undefined> {
    return this.all().pipe(map((products) => products.find((product) => product.id === id)));
  }
}
