import { HttpClientModule } from '@angular/common/http';
import { NgModule } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { BrowserModule } from '@angular/platform-browser';

import { CoreModule } from '@core/core.module';
import { SHOP_CONFIG } from '@core/shop-config';
import { SharedModule } from '@shared/shared.module';
import { AppRoutingModule } from './app-routing.module';
import { AppComponent } from './app.component';
import { HomeComponent } from './home/home.component';
import { LoginComponent } from './login/login.component';

@NgModule({
  declarations: [AppComponent, HomeComponent, LoginComponent],
  imports: [BrowserModule, HttpClientModule, FormsModule, CoreModule, SharedModule, AppRoutingModule],
  providers: [{ provide: SHOP_CONFIG, useValue: { api: '/api', currency: '€' } }],
  bootstrap: [AppComponent],
})
export class AppModule {}
