import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';

export interface Toast {
  level: 'info' | 'error';
  text: string;
}

@Injectable({ providedIn: 'root' })
export class ToastService {
  readonly toasts$ = new Subject<Toast>();

  show(text: string, level: Toast['level'] = 'info'): void {
    this.toasts$.next({ level, text });
  }
}
