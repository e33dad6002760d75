# yaml-language-server: $schema=routes.schema.json
lead:
  router:
    base-url: https://example.com
    scopes:
      admin: { prefix: /admin, middleware: [staffOnly] }
      shop:
        host: '{tenant}.example.com'
        scheme: https
    routes:
      - GET / Pages::home as home
      - GET /posts/{id:\d+}[/{slug}] Posts::view
      - GET|POST /login Pages::login as login
      - path: /archive[/{year}[/{month}]]
        methods: [GET]
        to: Posts::archive
        where: { year: '\d{4}', month: '0[1-9]|1[012]' }
      - scope: admin
        routes:
          - resources: posts
            only: [index, delete]
      - scope: shop
        routes:
          - GET /cart Pages::cart as cart
      - include: ${dir}/routes/*.yml
        prefix: /help
