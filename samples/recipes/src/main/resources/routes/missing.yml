routes:
  - scope: admin
    routes:
      - GET /{path:.*[^/]} Missing::page
  - scope: shop
    routes:
      - GET /{path:.*[^/]} Missing::page
