routes:
  - { path: /faq, methods: GET, view: faq, name: faq }
  - { path: /questions, redirect: faq }
