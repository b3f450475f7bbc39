import { HttpClient } from '@angular/common/http';
import { Inject, Injectable } from '@angular/core';
import { Observable } from 'rxjs';

import { CartLine } from '@core/product';
import { SHOP_CONFIG, ShopConfig } from '@core/shop-config';

@Injectable()
export class OrderService {
  private readonly url: string;

  constructor(
    private http: HttpClient,
    @Inject(SHOP_CONFIG) config: ShopConfig,
  ) {
    this.url = `${config.api}/orders`;
  }

  place(name: string, street: string, lines: CartLine[]): Observable<{ number: string }> {
    const items = lines.map(({ product, quantity }) => ({ id: product.id, quantity }));
    return this.http.post<{ number: string }>(this.url, { name, street, items });
  }
}
