# Routes are tried from top to bottom. Each replaces the mapping annotation of its action, if that is still there.
routes:
  - takes-over: true
    method-override: false  # as with annotations, a form's _method changes nothing
    routes:
      # BooksController
      - prefix: /books
        routes:
          - path: /
            methods: [GET]
            params: [q]
            to: Books::search
          - GET / Books::list
          - POST / Books::add
          - GET /{id} Books::view

      # WelcomeController
      - GET / Welcome::welcome
