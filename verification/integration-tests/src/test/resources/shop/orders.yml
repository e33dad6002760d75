routes:
  - GET /orders/{id} Orders::show
  - include: more/pages.yml
