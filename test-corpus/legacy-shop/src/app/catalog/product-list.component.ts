import { Component, OnInit } from '@angular/core';
import { FormControl } from '@angular/forms';
import { takeUntil } from 'rxjs/operators';

import { CartService } from '@core/cart.service';
import { CatalogService } from '@core/catalog.service';
import { Kind, Product } from '@core/product';
import { ToastService } from '@core/toast.service';
import { Page } from '@shared/page';

@Component({
  selector: 'shop-product-list',
  standalone: false,
  templateUrl: './product-list.component.html',
})
export class ProductListComponent extends Page implements OnInit {
  readonly kinds: Kind[] = ['black', 'green', 'herbal'];
  readonly search = new FormControl('', { nonNullable: true });

  products?: Product[];
  kind?: Kind;
  failed = false;

  private words = '';

  constructor(
    private catalog: CatalogService,
    private cart: CartService,
    toasts: ToastService,
  ) {
    super(toasts);
  }

  ngOnInit(): void {
    this.catalog.all().subscribe({
      next: (products) => (this.products = products),
      error: () => (this.failed = true),
    });
    this.search.valueChanges.pipe(takeUntil(this.destroyed$)).subscribe((text) => (this.words = text.toLowerCase()));
  }

  matching(products: Product[]): Product[] {
    return products
      .filter((product) => !this.kind || product.kind === this.kind)
      .filter((product) => product.name.toLowerCase().includes(this.words))
      .sort((a, b) => a.cents - b.cents);
  }

  trackById(_index: number, product: Product): number {
    return product.id;
  }

  add(product: Product): void {
    this.cart.add(product);
    this.toasts.show(`${product.name} is in your cart`);
  }
}
