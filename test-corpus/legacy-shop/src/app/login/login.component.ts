import { AfterViewInit, Component, ElementRef, ViewChild } from '@angular/core';
import { ActivatedRoute, Router } from '@angular/router';

import { SessionService } from '@core/session.service';

@Component({
  selector: 'shop-login',
  standalone: false,
  template: `
    <h1>Sign in</h1>
    <form (ngSubmit)="submit()" #form="ngForm">
      <span>Name</span>
      <input #field id="name" name="name" tabindex="1" required [(ngModel)]="name" />
      <button id="sign-in" type="submit" [disabled]="form.invalid">Continue</button>
    </form>
  `,
})
export class LoginComponent implements AfterViewInit {
  @ViewChild('field') field!: ElementRef<HTMLInputElement>;

  name = '';

  constructor(
    private session: SessionService,
    private route: ActivatedRoute,
    private router: Router,
  ) {}

  ngAfterViewInit(): void {
    this.field.nativeElement.focus();
  }

  submit(): void {
    this.session.signIn(this.name);
    this.router.navigateByUrl(this.route.snapshot.queryParamMap.get('next') ?? '/');
  }
}
