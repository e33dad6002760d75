lead:
  router:
    routes:  # tried from top to bottom
      - GET / Posts::index as home
      - GET /posts/{id:\d+}[/{slug}] Posts::view
      - path: /archive[/{year}[/{month}]]
        to: Posts::archive
        where: { year: '\d{4}', month: '0[1-9]|1[012]' }
      - path: /articles/{id}
        redirect: posts.view
