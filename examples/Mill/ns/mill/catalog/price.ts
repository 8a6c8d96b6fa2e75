import { defineService, field, serviceError } from "millrace";
import products from "../../../lib/products.json";

const catalog = new Map(Object.entries(products));

export default defineService({
  summary: "Prices some sacks of one product. Ten or more get 5% off.",
  input: {
    sku: field.string("The product's code."),
    qty: field.integer("How many sacks.", { min: 1 }),
  },
  output: {
    name: field.string("What the product is."),
    amount: field.string("The price of all the sacks."),
  },
  run({ sku, qty }) {
    const product = catalog.get(sku);
    if (!product) throw serviceError(`We do not mill ${sku}`, "mill.UnknownProduct");
    const cents = Math.round((product.cents * qty * (qty >= 10 ? 95 : 100)) / 100);
    return { name: product.name, amount: (cents / 100).toFixed(2) };
  },
});
