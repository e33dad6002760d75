# Routes are tried from top to bottom. Each replaces the mapping annotation of its action, if that is still there.
routes:
  - takes-over: true
    method-override: false  # as with annotations, a form's _method changes nothing
    routes:
      - prefix: /owners
        routes:
          - GET / Owners::list
          - path: /{id}
            methods: [GET]
            produces: ['*/*']  # lets the Accept header choose between this and a later route
            to: Owners::show(long)
          - path: /{id}
            methods: [GET]
            produces: [application/json]
            to: Owners::show(long, Locale)
      - path: /about us
        methods: [GET]
        to: Shell::about
      - GET /{path:[^/.]+}[/{wildcard:.*}] Shell::shell
