import { Component, HostBinding, OnDestroy } from '@angular/core';
import { Subject } from 'rxjs';
import { takeUntil } from 'rxjs/operators';

import { Toast, ToastService } from './toast.service';

@Component({
  selector: 'shop-toasts',
  standalone: false,
  template: `
    <p class="toast" *ngFor="let toast of toasts; let i = index" [ngClass]="{ error: toast.level === 'error' }">
      {{ toast.text }}
      <button type="button" (click)="dismiss(i)"><i class="icon icon-close"></i></button>
    </p>
  `,
})
export class ToastsComponent implements OnDestroy {
  @HostBinding('attr.role') role = 'status';

  toasts: Toast[] = [];

  private readonly destroy$ = new Subject<void>();

  constructor(service: ToastService) {
    service.toasts$.pipe(takeUntil(this.destroy$)).subscribe((toast) => (this.toasts = [toast, ...this.toasts]));
  }

  dismiss(index: number): void {
    this.toasts = this.toasts.filter((_, i) => i !== index);
  }

  ngOnDestroy(): void {
    this.destroy$.next();
    this.destroy$.complete();
  }
}
