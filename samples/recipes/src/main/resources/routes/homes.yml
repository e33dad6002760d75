routes:
  - namespace: io.leadrouter.recipes.homes
    routes:
      - scope: admin
        routes:
          - GET /{controller}[/{action}[/{id:\d+}]]
      - GET /{controller}[/{action}[/{id:\d+}]]
