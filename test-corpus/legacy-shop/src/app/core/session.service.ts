import { Injectable } from '@angular/core';
import { BehaviorSubject, Observable } from 'rxjs';

export interface User {
  name: string;
  token: string;
}

@Injectable({ providedIn: 'root' })
export class SessionService {
  private userSubject = new BehaviorSubject<User | null>(null);

  user$: Observable<User | null> = this.userSubject.asObservable();

  get token(): string | undefined {
    return this.userSubject.value?.token;
  }

  signIn(name: string): void {
    this.userSubject.next({ name, token: `demo-${name}` });
  }

  signOut(): void {
    this.userSubject.next(null);
  }
}
