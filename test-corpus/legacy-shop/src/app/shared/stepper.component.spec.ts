import { Component } from '@angular/core';
import { ComponentFixture, TestBed } from '@angular/core/testing';

import { StepperComponent } from './stepper.component';

@Component({
  standalone: false,
  template: '<shop-stepper [(value)]="quantity" [max]="2"></shop-stepper>',
})
class HostComponent {
  quantity = 1;
}

describe('StepperComponent', () => {
  let fixture: ComponentFixture<HostComponent>;

  beforeEach(() => {
    TestBed.configureTestingModule({ declarations: [HostComponent, StepperComponent] });
    fixture = TestBed.createComponent(HostComponent);
    fixture.detectChanges();
  });

  it('steps up to its limit', () => {
    const more: HTMLButtonElement = fixture.nativeElement.querySelector('.more');

    more.click();
    fixture.detectChanges();

    expect(fixture.componentInstance.quantity).toBe(2);
    expect(more.disabled).toBeTrue();
  });

  it('follows the arrow keys', () => {
    const stepper: HTMLElement = fixture.nativeElement.querySelector('shop-stepper');

    stepper.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp' }));

    expect(fixture.componentInstance.quantity).toBe(2);
  });
});
