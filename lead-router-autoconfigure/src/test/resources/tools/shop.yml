lead:
  router:
    typed-links:
      java-class: io.leadrouter.internal.tools.shop.ShopLinks
      java-source-root: src/test/java
    scopes:
      admin: { prefix: /admin }
    routes:
      - GET / Products::index as home
      - GET /products/{id:\d+}[/{slug}] Products::view
      - path: /brands/{brand}
        to: Products::brand
        resolver: brands
      - scope: admin
        routes:
          - POST /products/{id:\d+} Products::update
