import { Component, HostListener } from '@angular/core';
import { Router } from '@angular/router';

import { CartService } from '@core/cart.service';
import { SessionService } from '@core/session.service';

@Component({
  selector: 'shop-root',
  standalone: false,
  templateUrl: './app.component.html',
})
export class AppComponent {
  scrolled = false;

  constructor(
    public cart: CartService,
    public session: SessionService,
    private router: Router,
  ) {}

  @HostListener('window:scroll')
  onScroll(): void {
    this.scrolled = window.scrollY > 0;
  }

  signOut(): void {
    this.session.signOut();
    this.router.navigate(['/']);
  }
}
