routes:
  - GET /login Sessions::add as login
  - POST /login Sessions::create
  - prefix: /account
    middleware: [audit, membersOnly]
    routes:
      - GET / Account::show
      - GET /orders/{id:\d+} Account::order
