import { Injectable } from '@angular/core';
import { BehaviorSubject } from 'rxjs';
import { map } from 'rxjs/operators';

import { CartLine, Product } from './product';

@Injectable({ providedIn: 'root' })
export class CartService {
  private readonly linesSubject = new BehaviorSubject<CartLine[]>([]);

  readonly lines$ = this.linesSubject.asObservable();
  readonly count$ = this.lines$.pipe(map((lines) => lines.reduce((sum, line) => sum + line.quantity, 0)));
  readonly total$ = this.lines$.pipe(
    map((lines) => lines.reduce((sum, line) => sum + line.quantity * line.product.cents, 0)),
  );

  quantityOf(product: Product): number {
    return this.linesSubject.value.find((line) => line.product.id === product.id)?.quantity ?? 0;
  }

  add(product: Product, quantity = 1): void {
    // Never promise more than the warehouse has.
    const line = { product, quantity: Math.min(this.quantityOf(product) + quantity, product.stock) };
    this.remove(product);
    this.linesSubject.next([...this.linesSubject.value, line]);
  }

  remove(product: Product): void {
    this.linesSubject.next(this.linesSubject.getValue().filter((line) => line.product.id !== product.id));
  }

  clear(): void {
    this.linesSubject.next([]);
  }
}
