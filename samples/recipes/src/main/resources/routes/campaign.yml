routes:
  - prefix: /campaign
    persist-query: [ref]
    methods: GET
    routes:
      - { path: '/{step:offer|order}', view: campaign, name: campaign }
