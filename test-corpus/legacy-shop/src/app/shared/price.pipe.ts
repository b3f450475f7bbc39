import { Inject, Optional, Pipe, PipeTransform } from '@angular/core';

import { SHOP_CONFIG, ShopConfig } from '@core/shop-config';

@Pipe({ name: 'price', standalone: false, pure: false })
export class PricePipe implements PipeTransform {
  constructor(@Optional() @Inject(SHOP_CONFIG) private config: ShopConfig | null) {}

  transform(cents: number | null): string {
    return `${this.config?.currency ?? '$'}${((cents ?? 0) / 100).toFixed(2)}`;
  }
}
