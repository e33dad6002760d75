spring.main.banner-mode: "off"
spring.thymeleaf.prefix: classpath:/templates/shop/
lead:
  router:
    routes:
      - GET /products/{sku} Products::show
      - path: /stock/{name}
        to: Products::stock
        resolver: stockResolver
      - { path: /prices, to: 'Products::prices', middleware: [staffOnly] }
      - { path: /costs, to: 'Products::costs', middleware: [audit] }
      - { path: /offer, to: 'Products::prices', name: offer, signed: '${shop.signed:false}' }
      - include: classpath*:shop/*.yml
