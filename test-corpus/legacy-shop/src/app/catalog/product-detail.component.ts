import { Component, OnInit } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { takeUntil } from 'rxjs/operators';

import { CartService } from '@core/cart.service';
import { Product } from '@core/product';
import { ToastService } from '@core/toast.service';
import { Page } from '@shared/page';

@Component({
  selector: 'shop-product-detail',
  standalone: false,
  templateUrl: './product-detail.component.html',
})
export class ProductDetailComponent extends Page implements OnInit {
  product?: Product;
  quantity = 1;

  constructor(
    toasts: ToastService,
    private route: ActivatedRoute,
    private cart: CartService,
  ) {
    super(toasts);
  }

  ngOnInit(): void {
    this.route.data.pipe(takeUntil(this.destroyed$)).subscribe((data) => {
      this.product = data['product'];
      this.quantity = 1;
    });
  }

  add(product: Product): void {
    this.cart.add(product, this.quantity);
    this.toasts.show(`${product.name} is in your cart`);
  }
}
