// Works out the import lines of generated files, so that forms need not.

/** @import { Files } from '../compiler/compile.mjs' */

const PACKAGES = {
  '@angular/common':
    'AsyncPipe CommonModule JsonPipe NgClass NgComponentOutlet NgFor NgIf NgStyle NgSwitch NgSwitchCase NgSwitchDefault NgTemplateOutlet',
  '@angular/common/http':
    'HTTP_INTERCEPTORS HttpClient HttpClientModule HttpHandler HttpInterceptor HttpRequest provideHttpClient withInterceptorsFromDi',
  '@angular/core': `APP_INITIALIZER AfterContentInit ApplicationRef ModuleWithProviders importProvidersFrom AfterViewChecked AfterViewInit Attribute ChangeDetectionStrategy ChangeDetectorRef Component ComponentRef
    ContentChild ContentChildren DestroyRef Directive DoCheck ElementRef EventEmitter Host HostBinding HostListener Inject Injectable
    InjectionToken Input NgModule NgZone OnChanges OnDestroy OnInit Optional Output Pipe PipeTransform QueryList Renderer2 Self
    SimpleChanges SkipSelf TemplateRef Type ViewChild ViewChildren ViewContainerRef booleanAttribute computed effect forwardRef inject
    provideZoneChangeDetection signal untracked`,
  '@angular/core/rxjs-interop': 'takeUntilDestroyed toSignal',
  '@angular/forms':
    'ControlValueAccessor FormArray FormControl FormGroup FormsModule NG_VALUE_ACCESSOR ReactiveFormsModule Validators',
  '@angular/platform-browser': 'BrowserModule bootstrapApplication platformBrowser',
  '@angular/router':
    'ActivatedRoute ActivatedRouteSnapshot CanActivate CanDeactivate CanMatch NavigationEnd Resolve Router RouterModule RouterOutlet Routes provideRouter',
  rxjs: `BehaviorSubject Observable ReplaySubject Subject Subscription asapScheduler catchError combineLatest concatMap debounceTime
    defaultIfEmpty delay distinctUntilChanged filter finalize first firstValueFrom forkJoin from fromEvent interval map merge observeOn of
    pairwise scan share shareReplay skip startWith switchMap take takeLast takeUntil takeWhile tap timer toArray withLatestFrom`,
};

/**
 * @param {Files} files all in one folder
 * @returns {Files}
 */
export function withImports(files) {
  /** @type {[string, string[]][]} */
  const modules = Object.entries(PACKAGES).map(([module, names]) => [module, names.split(/\s+/)]);
  for (const [path, text] of Object.entries(files)) {
    const exported = [...text.matchAll(/^export (?:abstract )?\w+ (\w+)/gm)].map((match) => match[1]);
    modules.push([`./${path.replace(/\.ts$/, '')}`, exported]);
  }
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => {
      if (!path.endsWith('.ts')) return [path, text];
      const code = text.replace(/template: `[^`]*`|'[^'\n]*'|\(let \w+ of |\(const \w+ of /g, '');
      const used = new Set(code.match(/(?<![\w.])\w+/g));
      const lines = modules
        .filter(([module]) => `${module}.ts` !== `./${path}`)
        .map(([module, names]) => ({ module, names: names.filter((name) => used.has(name)) }))
        .filter(({ names }) => names.length)
        .map(({ module, names }) => `import { ${names.join(', ')} } from '${module}';\n`);
      return [path, `${lines.join('')}${lines.length ? '\n' : ''}${text}`];
    }),
  );
}
