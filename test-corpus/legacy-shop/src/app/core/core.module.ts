import { CommonModule } from '@angular/common';
import { HTTP_INTERCEPTORS } from '@angular/common/http';
import { NgModule } from '@angular/core';

import { AuthInterceptor } from './auth.interceptor';
import { ToastsComponent } from './toasts.component';

@NgModule({
  declarations: [ToastsComponent],
  imports: [CommonModule],
  exports: [ToastsComponent],
  providers: [{ provide: HTTP_INTERCEPTORS, useClass: AuthInterceptor, multi: true }],
})
export class CoreModule {}
