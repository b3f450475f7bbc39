import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';

import { CatalogService } from './catalog.service';
import { SHOP_CONFIG } from './shop-config';

describe('CatalogService', () => {
  it('finds a product by its id', () => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(),
        provideHttpClientTesting(),
        { provide: SHOP_CONFIG, useValue: { api: '/test', currency: '$' } },
      ],
    });
    let name: string | undefined;

    TestBed.inject(CatalogService)
      .byId(2)
      .subscribe((product) => (name = product?.name));
    TestBed.inject(HttpTestingController)
      .expectOne('/test/products.json')
      .flush([
        { id: 1, name: 'Assam' },
        { id: 2, name: 'Darjeeling' },
      ]);

    expect(name).toBe('Darjeeling');
  });
});
