import { TestBed } from '@angular/core/testing';

import { CartService } from './cart.service';
import { Product } from './product';

describe('CartService', () => {
  const sencha: Product = { id: 3, name: 'Sencha', kind: 'green', cents: 890, stock: 4, rating: 4, notes: [] };
  let cart: CartService;

  beforeEach(() => {
    cart = TestBed.inject(CartService);
  });

  it('adds up to what is in stock', () => {
    cart.add(sencha, 3);
    expect(cart.quantityOf(sencha)).toBe(3);

    cart.add(sencha, 3);
    expect(cart.quantityOf(sencha)).toBe(4);
  });

  it('removes a product', () => {
    cart.add(sencha);
    cart.remove(sencha);

    expect(cart.quantityOf(sencha)).toBe(0);
  });
});
