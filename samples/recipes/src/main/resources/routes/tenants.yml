routes:
  - scope: shop
    routes:
      - GET / Store::home
      - GET /products/{id:\d+} Store::product
