lead:
  router:
    routes:
      - include: classpath:routes.yml
