routes:
  - { path: /manuals, methods: GET, view: docs/page, name: manuals }
  - { path: '/manuals/{book}', methods: GET, view: docs/page, name: manual }
  - { path: '/manuals/{book}/{chapter:\d+}', methods: GET, view: docs/page, name: chapter }
  - { path: /sitemap.xml, methods: GET, to: Sitemap::show }
