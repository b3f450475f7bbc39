import { Component, OnInit } from '@angular/core';
import { interval } from 'rxjs';
import { map } from 'rxjs/operators';

import { CatalogService } from '@core/catalog.service';

const OFFERS = ['Free delivery from three packets', 'A sample with every order'];

@Component({
  selector: 'shop-home',
  standalone: false,
  template: `
    <h1>Loose tea, packed to order</h1>
    <p class="offer">{{ offer }}</p>
    <h2>Our {{ (favourites$ | async)?.length }} favourites</h2>
    <ol>
      <li *ngFor="let tea of favourites$ | async">
        <a [routerLink]="['/teas', tea.id]">{{ tea.name }}</a>
        <shop-rating [value]="tea.rating"></shop-rating>
      </li>
    </ol>
  `,
})
export class HomeComponent implements OnInit {
  offer = OFFERS[0];
  favourites$ = this.catalog.all().pipe(map((teas) => teas.filter((tea) => tea.rating === 5)));

  constructor(private catalog: CatalogService) {}

  ngOnInit(): void {
    interval(600_000).subscribe((turn) => (this.offer = OFFERS[(turn + 1) % OFFERS.length]));
  }
}
