import { Component, OnDestroy, OnInit } from '@angular/core';
import { FormBuilder, Validators } from '@angular/forms';
import { BehaviorSubject, Subject } from 'rxjs';
import { takeUntil } from 'rxjs/operators';

import { CartService } from '@core/cart.service';
import { CartLine } from '@core/product';
import { SessionService } from '@core/session.service';
import { OrderService } from './order.service';

@Component({
  selector: 'shop-checkout',
  standalone: false,
  templateUrl: './checkout.component.html',
})
export class CheckoutComponent implements OnInit, OnDestroy {
  readonly state$ = new BehaviorSubject<'open' | 'sending' | 'failed' | 'placed'>('open');
  readonly address = this.forms.nonNullable.group({
    name: ['', Validators.required],
    street: ['', Validators.required],
  });

  orderNumber = '';

  private readonly unsubscribe = new Subject<void>();

  constructor(
    readonly cart: CartService,
    private forms: FormBuilder,
    private orders: OrderService,
    private session: SessionService,
  ) {}

  ngOnInit(): void {
    this.session.user$
      .pipe(takeUntil(this.unsubscribe))
      .subscribe((user) => this.address.patchValue({ name: user?.name ?? '' }));
  }

  place(lines: CartLine[]): void {
    this.address.markAllAsTouched();
    if (this.address.invalid) {
      return;
    }
    const { name, street } = this.address.getRawValue();
    this.state$.next('sending');
    this.orders.place(name, street, lines).subscribe({
      next: (order) => {
        this.orderNumber = order.number;
        this.cart.clear();
        this.state$.next('placed');
      },
      error: () => this.state$.next('failed'),
    });
  }

  ngOnDestroy(): void {
    this.unsubscribe.next();
    this.unsubscribe.complete();
  }
}
