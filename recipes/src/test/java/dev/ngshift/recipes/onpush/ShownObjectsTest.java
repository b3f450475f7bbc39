package dev.ngshift.recipes.onpush;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each row has a name, a card's template and members, a page's further template, members and
 * listener, and other code.
 */
class ShownObjectsTest {
  private static final String HEAD =
      """
    import { ChangeDetectorRef, Component, Directive, EventEmitter, Inject, Injectable, InjectionToken, Input, Output, Pipe, SimpleChanges, TemplateRef, ViewContainerRef, inject, signal } from '@angular/core';
    import { HttpClient } from '@angular/common/http';
    import { MAT_DIALOG_DATA, MatDialog } from '@angular/material/dialog';
    import { MatTableDataSource } from '@angular/material/table';
    import { ActivatedRoute } from '@angular/router';
    import { BehaviorSubject, Subject, distinctUntilChanged, map, of, shareReplay } from 'rxjs';
    """;

  private static ReportedFinding findingOnCard(String row) {
    List<String> parts = Arrays.stream(row.split("¦", -1)).map(String::strip).toList();
    String imports =
        Stream.of("Btn", "Ctx", "Same")
            .filter(it -> parts.get(6).contains("class " + it))
            .collect(Collectors.joining(", "));
    String source =
        HEAD
            + """
      %s
      @Component({ selector: 'x-card', imports: [%s], template: `%s` })
      export class Card { %s }
      @Component({ imports: [Card, %s], template: `<x-card [it]="it" /><b (click)="go()"></b>%s` })
      export class Page { %s go() { %s; } }
      """
                .formatted(
                    parts.get(6),
                    imports,
                    parts.get(1),
                    parts.get(2).isEmpty() ? "@Input() it: any;" : parts.get(2),
                    imports,
                    parts.get(3),
                    parts.get(4),
                    parts.get(5));
    return RecipeTester.of(new OnPush()).run(source).findings().stream()
        .filter(it -> it.symbol().equals("Card"))
        .findFirst()
        .orElseThrow();
  }

  static Stream<String> changing() {
    return """
  spread row ¦ {{ it.tags.length }} ¦  ¦  ¦ it = { tags: [1] }; ¦ const c = { ...this.it }; c.tags.push(2) ¦
  stored in property ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; box: any = {}; constructor() { this.box.l = this.it; } ¦ this.box.l.push(2) ¦
  stored before ¦ {{ it.l.length }} ¦  ¦  ¦ it: any = {}; own = [1]; constructor() { this.it.l = this.own; } ¦ this.own.push(2) ¦
  pushed before ¦ {{ it[0].n }} ¦  ¦  ¦ it: any[] = []; own = { n: 1 }; constructor() { this.it.push(this.own); } ¦ Object.assign(this.own, { n: 2 }) ¦
  reduce ¦ {{ it[0].n }} ¦  ¦  ¦ it = [{ n: 1 }]; ¦ this.it.reduce((a: number, r: any) => r['n' + ''] = 5, 0) ¦
  thrown ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; ¦ try { throw this.it; } catch (e: any) { e.push(1); } ¦
  generator ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; *all(): any { yield this.it; } ¦ for (const l of this.all()) l.push(1) ¦
  callback ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; with(f: (l: any) => void) { f(this.it); } ¦ this.with((l) => l.push(1)) ¦
  bound push ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; ¦ const add = this.it.push.bind(this.it); add(2) ¦
  computed method ¦ {{ it.length }} ¦  ¦  ¦ it: any = [1]; op = 'push'; ¦ this.it[this.op](2) ¦
  arguments ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; grow(_a: any) { arguments[0].push(1); } ¦ this.grow(this.it) ¦
  tagged ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; t(_s: any, l: any) { l.push(1); } ¦ this.t`${this.it}` ¦
  swap ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; ¦ let a: any; [a] = [this.it]; a.push(1) ¦
  default param ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; grow(l: any = this.it) { l.push(1); } ¦ this.grow() ¦
  entries ¦ {{ it.a.length }} ¦  ¦  ¦ it = { a: [1] }; ¦ for (const [, l] of Object.entries<any>(this.it)) l.push(1) ¦
  map entries ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; ¦ const m = new Map<string, any>(); m.set('a', this.it); for (const [, l] of m) l.push(1) ¦
  subject ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; s = new Subject<any>(); constructor() { this.s.pipe(map((x) => ({ x }))).subscribe({ next: (v) => v.x.push(1) }); } ¦ this.s.next(this.it) ¦
  by key this ¦ {{ it.length }} ¦  ¦  ¦ it = [1]; k = 'it'; ¦ (this as any)[this.k].push(1) ¦
  class assign ¦ {{ it.name }} ¦ @Input() it!: User; ¦  ¦ it = new User(); ¦ Object.assign(this.it, { name: 'b' }) ¦ export class User { name = 'a'; }
  class update ¦ {{ it.name }} ¦ @Input() it!: User; ¦  ¦ it = new User(); ¦ this.it.load({ name: 'b' }) ¦ export class User { name = 'a'; load(d: object) { Object.assign(this, d); } }
  class as literal ¦ {{ it.name }} ¦ @Input() it!: User; ¦  ¦ it = { name: 'a' }; ¦ this.it.name = 'b' ¦ export class User { name = 'a'; }
  literal method ¦ {{ it.n }} ¦  ¦  ¦ it = { n: 0, inc() { this.n++; } }; ¦ this.it.inc() ¦
  any text ¦ {{ it }} ¦  ¦  ¦ it = [1]; ¦ this.it.push(2) ¦
  attribute text ¦ <i title="{{ it }}"></i> ¦ @Input() it: number[] = []; ¦  ¦ it = [1]; ¦ this.it.push(2) ¦
  sum text ¦ {{ '' + it }} ¦ @Input() it: number[] = []; ¦  ¦ it = [1]; ¦ this.it.push(2) ¦
  any size ¦ {{ it.size }} ¦  ¦  ¦ it = new Set([1]); ¦ this.it.add(2) ¦
  date compare ¦ {{ late }} ¦ @Input() it!: Date; get late() { return +this.it > 5; } ¦  ¦ it = new Date(0); ¦ this.it.setTime(9) ¦
  rest pattern ¦ {{ shown }} ¦ @Input() it: any; get shown() { const { a, ...o } = this.it; return o.b; } ¦  ¦ it = { a: 1, b: 1 }; ¦ this.it.b++ ¦
  emitted ¦ {{ it.length }} ¦  ¦ <x-btn [v]="it" (sent)="$event.push(1)" /> ¦ it = [1]; ¦  ¦ @Component({ selector: 'x-btn', template: '<b (window:resize)="sent.emit(v)"></b>' }) export class Btn { @Input() v: any; @Output() sent = new EventEmitter<any>(); }
  on changes ¦ {{ it.length }} ¦  ¦ <x-btn [v]="it" /> ¦ it = [1]; ¦  ¦ @Component({ selector: 'x-btn', template: '<b (window:resize)="l.push(1)"></b>' }) export class Btn { @Input() v: any; l: any; ngOnChanges(c: SimpleChanges) { this.l = c['v'].currentValue; } }
  let alias ¦ {{ it.length }} ¦  ¦ @let l = $any(it); <i (window:resize)="l.push(1)"></i> ¦ it = [1]; ¦  ¦
  token ¦ {{ c.n }} ¦ @Input() it: any; c = inject(CFG); ¦  ¦ it = 0; d: any = inject(CFG); ¦ this.d['n' + ''] = 4 ¦ export const CFG = new InjectionToken<{ n: number }>('c', { factory: () => ({ n: 1 }) });
  service assign ¦ {{ s.n }} ¦ @Input() it: any; s = inject(Svc); ¦  ¦ it = 0; s = inject(Svc); ¦ this.s.load({ n: 2 }) ¦ @Injectable({ providedIn: 'root' }) export class Svc { n = 1; load(d: object) { Object.assign(this, d); } }
  service stream ¦ @if (s.all$ | async; as l) { {{ l.length }} } ¦ @Input() it: any; s = inject(Svc); ¦  ¦ it = 0; s = inject(Svc); ¦ this.s.add() ¦ @Injectable({ providedIn: 'root' }) export class Svc { private b = new BehaviorSubject<any[]>([]); all$ = this.b.asObservable(); add() { this.b.getValue().push(1); } }
  signal in place ¦ {{ s.all().length }} ¦ @Input() it: any; s = inject(Svc); ¦  ¦ it = 0; s = inject(Svc); ¦ this.s.all.update((l) => { l.push(1); return l; }) ¦ @Injectable({ providedIn: 'root' }) export class Svc { all = signal<number[]>([]); }
  dom field ¦ {{ el.id }} ¦ @Input() it: any; el = document.body; ¦  ¦ it = 0; ¦ document.body.setAttribute('id', 'z') ¦
  global ¦ {{ shown }} ¦ @Input() it: any; get shown() { return getComputedStyle(body()).color; } ¦  ¦ it = 0; ¦ body().style.color = 'red' ¦ export const B = document.body; export function body() { return B; }
  decorated ¦ {{ v }} ¦ @Input() it: any; @stored v!: number; ¦  ¦ it = 0; ¦ cell.n++ ¦ export const cell = { n: 0 }; export function stored(p: object, k: string) { Object.defineProperty(p, k, { get: () => cell.n }); }
  proxy ¦ {{ it.n }} ¦  ¦  ¦ k = 0; it: any = new Proxy({}, { get: () => this.k }); ¦ this.k++ ¦
  prototype ¦ {{ it.n }} ¦  ¦  ¦ base: any = { n: 0 }; it = Object.create(this.base); ¦ this.base['n' + '']++ ¦
  skip self ¦ {{ n }} ¦ @Input() it: any; n = 0; c = inject(ChangeDetectorRef, { skipSelf: true }); constructor() { window.addEventListener('resize', () => { this.n++; this.c.markForCheck(); }); } ¦  ¦ it = 0; ¦  ¦
  context ¦ <i *ctx="let v">{{ v }}</i> ¦  ¦  ¦ it = 0; ¦  ¦ @Directive({ selector: '[ctx]' }) export class Ctx { c = { $implicit: 0 }; constructor(t: TemplateRef<any>, v: ViewContainerRef) { v.createEmbeddedView(t, this.c); window.addEventListener('resize', () => this.c.$implicit++); } }
  container ¦ <i ctx></i> ¦  ¦  ¦ it = 0; s = inject(Svc); ¦ this.s.show() ¦ @Component({ template: '{{ 1 + 1 }}' }) export class Two {} @Injectable({ providedIn: 'root' }) export class Svc { v?: ViewContainerRef; use(v: ViewContainerRef) { this.v = v; } show() { this.v!.createComponent(Two); } } @Directive({ selector: '[ctx]' }) export class Ctx { constructor(s: Svc, v: ViewContainerRef) { s.use(v); } }
  pure pipe identity ¦ {{ (it | same).n }} ¦  ¦  ¦ it: any = { n: 0 }; ¦ this.it['n' + '']++ ¦ @Pipe({ name: 'same' }) export class Same { transform(v: any) { return v; } }
  impure pipe ¦ {{ it | same }} ¦  ¦  ¦ it: any = [1]; ¦ this.it.push(1) ¦ @Pipe({ name: 'same', pure: false }) export class Same { transform(v: any) { return v.length; } }
  keyvalue deep ¦ {{ it | json }} ¦  ¦  ¦ a = { n: 1 }; it = { x: { y: { z: [this.a] } } }; ¦ this.a.n++ ¦
  setter ¦ {{ l.length }} ¦ l: any; @Input() set it(v: any) { this.l = v.rows; } ¦  ¦ rows = [1]; it = { rows: this.rows }; ¦ this.rows.pop() ¦
  nested array text ¦ {{ it.join() }} ¦ @Input() it: number[][] = []; ¦  ¦ it = [[1]]; ¦ this.it[0].push(2) ¦
  library function ¦ {{ it.length }} ¦ ¦ ¦ it = [1]; ¦ shuffle(this.it) ¦ import { shuffle } from 'dice';
  library object ¦ {{ it.n }} ¦ ¦ ¦ it = watch(); ¦ ¦ import { watch } from 'clocks';
  library state ¦ {{ shown }} ¦ get shown() { return clock.hour; } ¦ ¦ it = 0; ¦ ¦ import { clock } from 'clocks';
  route data ¦ {{ user.name }} ¦ user: any = inject(ActivatedRoute).snapshot.data['user']; ¦ ¦ it = 0; ¦ ME['na' + 'me'] = 'b' ¦ const ME: any = { name: 'a' }; const routes = [{ path: '', resolve: { user: () => of(ME) } }];
  dialog data ¦ {{ data.row.name }} ¦ data = inject(MAT_DIALOG_DATA); ¦ ¦ row = { name: 'a' }; d = inject(MatDialog); ¦ this.d.open(Card, { data: { row: this.row } }); setTimeout(() => (this.row.name = 'b')) ¦
  table row ¦ <table [dataSource]="source"><td *matCellDef="let row">{{ row.name }}</td></table> ¦ @Input() it: any; source: any; ngOnInit() { this.source = new MatTableDataSource(this.it); } ¦ ¦ it = [{ name: 'a' }]; ¦ this.it[0].name = 'b' ¦
  """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("changing")
  void whatCanChangeUnseenIsNotSafe(String row) {
    assertThat(findingOnCard(row).reason()).as(row).isInstanceOf(OnPushReason.class);
  }

  static Stream<String> unchanging() {
    return """
  immutable ¦ @for (r of it; track r.id) { <i (click)="picked.emit(r)">{{ r.name }} {{ r.tags.join(', ') }}</i> } ¦ @Input() it: Row[] = []; @Output() picked = new EventEmitter<Row>(); ¦  ¦ it: Row[] = [{ id: 1, name: 'a', tags: [] }]; other: Row = { id: 0, name: '', tags: [] }; ¦ this.other.name = 'x'; this.it = [...this.it.filter((r) => r.id > 0).map((r) => ({ ...r, name: r.name + '!' })), { id: 2, name: 'b', tags: ['t'] }].sort((a, b) => a.id - b.id) ¦ export interface Row { id: number; name: string; tags: string[] }
  store ¦ <i *ngFor="let r of s.rows$ | async; let i = index">{{ i }} {{ r.name }}</i> ¦ @Input() it: any; s = inject(Svc); ¦  ¦ it = 0; s = inject(Svc); ¦ this.s.add('x') ¦ @Injectable({ providedIn: 'root' }) export class Svc { private b = new BehaviorSubject<{ name: string }[]>([]); rows$ = this.b.pipe(map((l) => l.filter((r) => r.name)), distinctUntilChanged(), shareReplay(1)); add(name: string) { const next = [...this.b.value]; next.push({ name }); this.b.next(next); } }
  own ¦ <i *ngFor="let r of rows" (window:resize)="flip(r)" [ngClass]="{ on: r.on }">{{ r.name }} {{ LABELS[r.kind] }} {{ total }}</i> ¦ @Input() it: any; LABELS: Record<string, string> = { a: 'A' }; rows = [{ name: 'a', on: false, kind: 'a' }]; flip(r: any) { r.on = !r.on; console.log(r); } get total() { return Math.max(0, this.rows.reduce((n, r) => n + r.name.length, 0)); } ¦  ¦ it = 0; ¦  ¦
  class ¦ {{ it.name }} {{ it.born | date }} {{ it.full() }} ¦ @Input() it!: User; ¦  ¦ it = new User('a'); ¦ this.it = new User('b') ¦ export class User { born = new Date(0); constructor(public name: string) {} full() { return `${this.name}!`; } }
  response ¦ {{ (user$ | async)?.name }} ¦ http = inject(HttpClient); user$ = this.http.get<any>('me'); ¦ ¦ ¦ inject(ANY).name = 'b' ¦
  resolved response ¦ {{ user.name }} ¦ user: any; constructor(route: ActivatedRoute) { this.user = route.snapshot.data['user']; } ¦ ¦ ¦ inject(ANY).name = 'b' ¦ @Injectable() class Me { http = inject(HttpClient); resolve() { return this.http.get('me'); } } const routes = [{ path: '', resolve: { user: Me } }];
  dialog literal ¦ {{ data.name }} ¦ constructor(@Inject(MAT_DIALOG_DATA) public data: any) {} ¦ ¦ d = inject(MatDialog); ¦ this.d.open(Card, { data: { name: 'a' } }); const other: any = {}; this.d.afterOpened.subscribe((ref: any) => (ref.other = 1)) ¦
  change to an own object ¦ {{ row.name }} ¦ row: any = inject(ROW); ¦ ¦ own: any = { name: 'a' }; ¦ this.own.name = 'b' ¦
  """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("unchanging")
  void whatIsFollowedToItsEndsIsSafe(String row) {
    ReportedFinding finding = findingOnCard(row);
    assertThat(finding.safety()).as(row + " " + finding.message()).isEqualTo(Safety.SAFE);
  }

  @Test
  void theFindingPointsAtWhereTheTrailIsLost() {
    ReportedFinding finding =
        findingOnCard(
            "¦ {{ it.length }} ¦ ¦ ¦ it = [1]; ¦ shuffle(this.it) ¦ import { shuffle } from 'dice';");
    assertThat(finding.reason()).isEqualTo(OnPushReason.SHOWN_OBJECT_NOT_FOLLOWED);
    assertThat(finding.blockers()).map(Position::line).containsExactly(11);
  }
}
