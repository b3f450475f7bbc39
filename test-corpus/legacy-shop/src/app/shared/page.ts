import { Directive, OnDestroy } from '@angular/core';
import { Subject } from 'rxjs';

import { ToastService } from '@core/toast.service';

/** What every routed page needs. */
@Directive()
export abstract class Page implements OnDestroy {
  protected destroyed$ = new Subject<void>();

  constructor(protected toasts: ToastService) {}

  ngOnDestroy(): void {
    this.destroyed$.next();
    this.destroyed$.complete();
  }
}
