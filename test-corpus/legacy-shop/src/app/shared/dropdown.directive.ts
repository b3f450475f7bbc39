import { Directive, ElementRef, HostBinding, HostListener } from '@angular/core';

@Directive({ selector: '[shopDropdown]', standalone: false })
export class DropdownDirective {
  @HostBinding('class.open') open = false;

  constructor(private element: ElementRef<HTMLElement>) {}

  /** A click inside toggles the menu; any other closes it. */
  @HostListener('document:click', ['$event'])
  onClick(event: Event): void {
    this.open = this.element.nativeElement.contains(event.target as Node) && !this.open;
  }

  @HostListener('document:keydown.escape')
  close(): void {
    this.open = false;
  }
}
