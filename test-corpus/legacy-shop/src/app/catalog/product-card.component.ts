import { Component, EventEmitter, HostBinding, Input, Output } from '@angular/core';

import { Product } from '@core/product';

@Component({
  selector: 'shop-product-card',
  standalone: false,
  template: `
    <img src="leaf.svg" width="96" height="96" />
    <h2>
      <a [routerLink]="['/teas', product.id]">{{ product.name }}</a>
    </h2>
    <shop-rating [value]="product.rating"></shop-rating>
    <p>{{ product.cents | price }}</p>
    <div class="add" *ngIf="!soldOut" (click)="picked.emit(product)">Add to cart</div>
    <p *ngIf="soldOut">Sold out</p>
  `,
})
export class ProductCardComponent {
  @Input({ required: true }) product!: Product;
  @Output() picked = new EventEmitter<Product>();

  @HostBinding('class.sold-out')
  get soldOut(): boolean {
    return this.product.stock === 0;
  }
}
