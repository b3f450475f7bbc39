export type Kind = 'black' | 'green' | 'herbal';

export interface Product {
  id: number;
  name: string;
  kind: Kind;
  cents: number;
  stock: number;
  rating: number;
  notes: string[];
}

export interface CartLine {
  product: Product;
  quantity: number;
}
