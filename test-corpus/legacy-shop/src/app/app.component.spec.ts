import { ComponentFixture, TestBed } from '@angular/core/testing';
import { RouterModule } from '@angular/router';

import { CartService } from '@core/cart.service';
import { CoreModule } from '@core/core.module';
import { SessionService } from '@core/session.service';
import { SharedModule } from '@shared/shared.module';
import { AppComponent } from './app.component';

describe('AppComponent', () => {
  let fixture: ComponentFixture<AppComponent>;
  let page: HTMLElement;

  beforeEach(async () => {
    await TestBed.configureTestingModule({
      declarations: [AppComponent],
      imports: [RouterModule.forRoot([]), CoreModule, SharedModule],
    }).compileComponents();
    fixture = TestBed.createComponent(AppComponent);
    page = fixture.nativeElement;
    fixture.detectChanges();
  });

  it('counts what is in the cart', () => {
    expect(page.querySelector('.badge')).toBeNull();

    TestBed.inject(CartService).add({ id: 3, name: 'Sencha', kind: 'green', cents: 890, stock: 9, rating: 4, notes: [] }, 2);
    fixture.detectChanges();

    expect(page.querySelector('.badge')?.textContent).toBe('2');
  });

  it('opens the menu of whoever is signed in', () => {
    expect(page.textContent).toContain('Sign in');
    TestBed.inject(SessionService).signIn('guest');
    fixture.detectChanges();

    page.querySelector<HTMLElement>('.user')!.click();
    fixture.detectChanges();

    expect(page.querySelector('.menu.open')?.textContent).toContain('guest');
  });
});
