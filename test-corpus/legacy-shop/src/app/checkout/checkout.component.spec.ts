import { ComponentFixture, TestBed } from '@angular/core/testing';
import { ReactiveFormsModule } from '@angular/forms';
import { of } from 'rxjs';

import { CartService } from '@core/cart.service';
import { SessionService } from '@core/session.service';
import { SharedModule } from '@shared/shared.module';
import { CheckoutComponent } from './checkout.component';
import { OrderService } from './order.service';

describe('CheckoutComponent', () => {
  let orders: jasmine.SpyObj<OrderService>;
  let fixture: ComponentFixture<CheckoutComponent>;
  let page: HTMLElement;

  function submit(): void {
    page.querySelector('form')!.dispatchEvent(new Event('submit'));
    fixture.detectChanges();
  }

  beforeEach(async () => {
    orders = jasmine.createSpyObj<OrderService>('OrderService', { place: of({ number: 'T-7' }) });
    await TestBed.configureTestingModule({
      declarations: [CheckoutComponent],
      imports: [SharedModule, ReactiveFormsModule],
      providers: [{ provide: OrderService, useValue: orders }],
    }).compileComponents();
    TestBed.inject(SessionService).signIn('guest');
    TestBed.inject(CartService).add({ id: 3, name: 'Sencha', kind: 'green', cents: 890, stock: 9, rating: 4, notes: [] }, 2);
    fixture = TestBed.createComponent(CheckoutComponent);
    page = fixture.nativeElement;
    fixture.detectChanges();
  });

  it('shows the total', () => {
    expect(page.querySelector('.total')?.textContent).toBe('Total $17.80');
  });

  it('wants a street', () => {
    submit();

    expect(page.textContent).toContain('We need a street');
    expect(orders.place).not.toHaveBeenCalled();
  });

  it('places the order and empties the cart', () => {
    fixture.componentInstance.address.patchValue({ street: '1 Mill Lane' });

    submit();

    expect(orders.place).toHaveBeenCalledOnceWith('guest', '1 Mill Lane', jasmine.any(Array));
    expect(page.textContent).toContain('Your order is T-7');
    expect(page.textContent).toContain('Your cart is empty');
  });
});
