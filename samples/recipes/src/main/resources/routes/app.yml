routes:
  - { path: '/app[/{path:[^.]*}]', methods: GET, view: 'forward:/app/index.html', name: app }
