import { ComponentFixture, TestBed } from '@angular/core/testing';
import { ReactiveFormsModule } from '@angular/forms';
import { RouterModule } from '@angular/router';
import { Subject } from 'rxjs';

import { CartService } from '@core/cart.service';
import { CatalogService } from '@core/catalog.service';
import { Product } from '@core/product';
import { SharedModule } from '@shared/shared.module';
import { ProductCardComponent } from './product-card.component';
import { ProductListComponent } from './product-list.component';

describe('ProductListComponent', () => {
  const assam: Product = { id: 1, name: 'Assam', kind: 'black', cents: 950, stock: 4, rating: 4, notes: [] };
  const sencha: Product = { id: 3, name: 'Sencha', kind: 'green', cents: 890, stock: 0, rating: 5, notes: [] };
  let response: Subject<Product[]>;
  let fixture: ComponentFixture<ProductListComponent>;
  let page: HTMLElement;

  const names = () => Array.from(page.querySelectorAll('h2'), (heading) => heading.textContent?.trim());

  beforeEach(async () => {
    response = new Subject();
    await TestBed.configureTestingModule({
      declarations: [ProductListComponent, ProductCardComponent],
      imports: [SharedModule, ReactiveFormsModule, RouterModule.forRoot([])],
      providers: [{ provide: CatalogService, useValue: { all: () => response } }],
    }).compileComponents();
    fixture = TestBed.createComponent(ProductListComponent);
    page = fixture.nativeElement;
    fixture.detectChanges();
  });

  it('says that it is loading, and then that it failed', () => {
    expect(page.textContent).toContain('Loading');

    response.error(new Error('offline'));
    fixture.detectChanges();

    expect(page.textContent).toContain('could not be loaded');
  });

  it('lists the cheapest first, and searches by name', () => {
    response.next([assam, sencha]);
    fixture.detectChanges();
    expect(names()).toEqual(['Sencha', 'Assam']);

    fixture.componentInstance.search.setValue('SAM');
    fixture.detectChanges();
    expect(names()).toEqual(['Assam']);
  });

  it('sells only what is in stock', () => {
    response.next([assam, sencha]);
    fixture.detectChanges();

    page.querySelectorAll<HTMLElement>('.add').forEach((button) => button.click());

    expect(page.querySelector('.sold-out')?.textContent).toContain('Sencha');
    expect([assam, sencha].map((tea) => TestBed.inject(CartService).quantityOf(tea))).toEqual([1, 0]);
  });
});
