routes:
  - { path: '/teasers/{id}', methods: GET, view: freemarker/teaser }
