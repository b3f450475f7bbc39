import { Component, HostBinding, Input } from '@angular/core';

@Component({
  selector: 'shop-rating',
  standalone: false,
  template: `<span *ngFor="let star of stars" [ngStyle]="{ opacity: star <= value ? 1 : 0.3 }">★</span>`,
})
export class RatingComponent {
  @Input() value = 0;

  @HostBinding('attr.role') readonly role = 'img';

  readonly stars = [1, 2, 3, 4, 5];

  @HostBinding('attr.aria-label')
  get label(): string {
    return `${this.value} of ${this.stars.length} stars`;
  }
}
