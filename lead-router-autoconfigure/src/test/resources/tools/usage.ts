import * as routes from "./links";

export const links = [
  routes.productsView({ id: 5 }),
  routes.productsView({ id: 5, slug: "red-shoes", page: 2 }, { query: { ref: "mail" }, fragment: "reviews" }),
];

export function mistakes(): void {
  routes.thingsDay({ day: "MONDAY", date: "20240203", ids: [1, 2] });
  // @ts-expect-error: no such route
  routes.productsShow({ id: 5 });
  // @ts-expect-error: id is required
  routes.productsView({});
  // @ts-expect-error: id is a number
  routes.productsView({ id: "five" });
  // @ts-expect-error: no such parameter
  routes.productsView({ id: 5, slog: "x" });
  // @ts-expect-error: no such day
  routes.thingsDay({ day: "FUNDAY", date: "20240203" });
}
