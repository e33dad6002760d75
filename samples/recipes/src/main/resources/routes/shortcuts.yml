routes:
  - { path: /purchase/the-basic-plan, methods: GET, to: Plans::purchase, defaults: { plan: 1 } }
  - GET /purchase/{plan:\d+} Plans::purchase
  - { path: /videos/recent, methods: GET, to: Videos::index, defaults: { sort: date } }
  - { path: '/videos[/by/{sort}]', methods: GET, to: Videos::index, defaults: { sort: title } }
