import { Component, EventEmitter, HostListener, Input, Output } from '@angular/core';

@Component({
  selector: 'shop-stepper',
  standalone: false,
  template: `
    <button type="button" class="less" [disabled]="value <= 1" (click)="step(-1)">−</button>
    <output>{{ value }}</output>
    <button type="button" class="more" [disabled]="value >= max" (click)="step(1)">+</button>
  `,
})
export class StepperComponent {
  @Input() value = 1;
  @Input() max = 99;
  @Output() valueChange = new EventEmitter<number>();

  @HostListener('keydown.arrowup', ['1'])
  @HostListener('keydown.arrowdown', ['-1'])
  step(by: number): void {
    this.valueChange.emit(Math.max(1, Math.min(this.value + by, this.max)));
  }
}
