routes:
  - { path: /lottery, methods: GET, view: about, middleware: threeAMinute }
