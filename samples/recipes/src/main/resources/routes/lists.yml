routes:
  - path: /{controller}[/{action}]
    namespace: io.leadrouter.recipes.lists
