routes:
  - path: /new[/page/{page:[1-9]\d{0,5}}]
    methods: GET
    defaults: { page: 1 }
    to: Stories::newest
