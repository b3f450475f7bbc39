import { InjectionToken } from '@angular/core';

export interface ShopConfig {
  api: string;
  currency: string;
}

export const SHOP_CONFIG = new InjectionToken<ShopConfig>('SHOP_CONFIG');
