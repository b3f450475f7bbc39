package dev.ngshift.recipes.blocks;

import static dev.ngshift.recipes.blocks.Steps.converts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class RenameInCodeTest {
  private static final RecipeTester TOTAL =
      Steps.of("rename-member: {class: Cart, from: total, to: sum}");

  @Test
  void movesAWholeModule() {
    converts(
        Steps.of("move-import: {from: old, to: '@new/lib'}"),
        """
        import * as all from '«old|@new/lib»';
        import { a } from 'old/deep';
        export { b } from "«old|@new/lib»";
        jest.mock('«old|@new/lib»');
        f(all, a, import('«old|@new/lib»'));
        """);
  }

  @Test
  void movesSomeNamesWithTheirAliasesAndJoinsAnImport() {
    converts(
        Steps.of("move-import: {from: old, to: fresh, names: [a, T]}"),
        """
        --- split.ts
        import { «a as x, |»b } from 'old';
        «|import { a as x } from 'fresh';
        »import type { T } from '«old|fresh»';
        f<T>(x, b);
        --- join.ts
        import { c«|, a» } from 'fresh';
        «import { a } from 'old';
        |»f(a, c);
        --- whole.ts
        «|import { a } from 'fresh';
        »import * as old from 'old';
        f(«old.a|a», old.b);
        """);
  }

  @Test
  void movesBetweenFilesOfTheWorkspace() {
    converts(
        Steps.of("move-import: {from: src/old, to: src/shared/fresh.ts}"),
        """
        --- src/old.ts
        export const a = 1;
        --- src/shared/fresh.ts
        export { a } from '../old';
        --- src/cart/use.ts
        import { a } from '«../old|../shared/fresh»';
        f(a);
        """);
  }

  @Test
  void renamesAnExportOfTheWorkspaceEverywhere() {
    Outcome outcome =
        converts(
            Steps.of("rename-symbol: {module: src/cart, from: Cart, to: Basket}"),
            """
        --- src/cart.ts
        export class «Cart|Basket» { next?: «Cart|Basket»; }
        --- src/index.ts
        export { «Cart|Basket» } from './cart';
        --- src/a.ts
        import { «Cart|Basket» } from './index';
        import * as shop from './cart';
        f({ «Cart|Cart: Basket» }, shop.«Cart|Basket», x.Cart, (Cart: number) => Cart, import('./cart').then((m) => m.«Cart|Basket»));
        --- src/b.ts
        import { «Cart|Basket» as Trolley } from './cart';
        class Cart extends Trolley {}
        --- src/c.ts
        import { «Cart|Basket as Cart» } from './cart';
        class Basket extends Cart {}
        """);
    assertThat(outcome.findings()).hasSize(1);
    Steps.of("rename-symbol: {module: ./app, from: a, to: b}")
        .refuses("export const a = 1, b = 2;\n", BlockReason.NEW_NAME_TAKEN);
  }

  @Test
  void renamesAnExportOfAPackageFileByFile() {
    assertThat(
            converts(
                    Steps.of(
                        "rename-symbol: {module: '@angular/core/testing', from: async, to: waitForAsync}"),
                    """
        --- a.ts
        import { «async|waitForAsync» } from '@angular/core/testing';
        it(«async|waitForAsync»(f));
        --- b.ts
        import { «async, |»waitForAsync } from '@angular/core/testing';
        it(«async|waitForAsync»(f), waitForAsync(f));
        --- c.ts
        import { async } from 'rxjs';
        f(async);
        """)
                .findings())
        .hasSize(2);
  }

  @Test
  void renamesAMemberInClassesTemplatesAndSpecs() {
    converts(
        TOTAL,
        """
        --- cart.ts
        import { Component, HostBinding } from '@angular/core';
        @Component({
          selector: 'app-cart',
          template: `{{ «total|sum» }} {{ f({ «total|total: sum» }) }} @for (sum of list; track sum) { {{ «total|this.sum» }} } {{ order.total }}`,
          host: { '[title]': '«total|sum»' },
        })
        export class Cart {
          @HostBinding(«|'total'») «total|sum» = 1;
          order = { total: 2 };
          read() { const { «total|sum: total» } = this; return total + this['«total|sum»'] + this.order.total; }
        }
        export class BigCart extends Cart { override «total|sum» = 3; }
        --- cart.spec.ts
        import { Cart } from './cart';
        class FakeCart { «total|sum» = 0; }
        const partial: Partial<Cart> = { «total|sum»: 1 };
        const spy = jasmine.createSpyObj('Cart', ['«total|sum»']);
        configure([{ provide: Cart, useClass: FakeCart }, { provide: Cart, useValue: { «total|sum»: 1 } }]);
        spyOnProperty(new Cart(), '«total|sum»');
        expect(new Cart().«total|sum»).toEqual({ total: 1 });
        """);
  }

  @Test
  void renamesAParameterProperty() {
    converts(
        TOTAL,
        "export class Cart { constructor(public «total|sum»: number) { f({ «total|total: sum» }, this.«total|sum»); } }\n");
  }

  @Test
  void renamesUsesOfALibrarysMember() {
    converts(
            Steps.of("rename-member: {class: Cart, module: shop, from: total, to: sum}"),
            """
        import { Component, inject } from '@angular/core';
        import { Cart } from 'shop';
        class Own extends Cart { override «total|sum»() { return super.«total|sum»(); } }
        @Component({ template: '{{ cart.«total|sum»() }}' })
        class Page {
          cart = inject(Cart);
          read(other: { total: number }, unknown: any) { return this.cart.«total|sum»() + other.total + unknown.total; }
        }
        """)
        .hasReasons(CommonReason.UNRESOLVED_REFERENCE);
  }

  @Test
  void aMemberStaysUnlessEveryUseCanFollow() {
    TOTAL.refuses(
        "export class Cart { total = 1; }\nfunction f(it: any) { return it.total; }\nf(new Cart());\n",
        CommonReason.UNRESOLVED_REFERENCE);
    TOTAL.refuses(
        "export class Cart { total = 1; }\nclass Big extends Cart { sum = 2; }\n",
        BlockReason.NEW_NAME_TAKEN);
    TOTAL.refuses(
        "interface Base { total: number }\ninterface Priced extends Base {}\nexport class Cart implements Priced { total = 1; }\n",
        BlockReason.NAME_IS_PRESCRIBED);
  }
}
