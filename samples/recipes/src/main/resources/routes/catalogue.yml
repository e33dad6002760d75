routes:
  - { path: '/{path:.+}', methods: GET, to: Catalogue::show, resolver: cataloguePaths }
