routes:
  - prefix: '[/{locale:en|es}]'
    persist: [locale]
    methods: GET
    routes:
      - { path: /, view: home, name: home }
      - { path: '/news/{id:\d+}', view: news, name: news }
      - paths: { en: /hello, es: /hola }
        view: hello
        name: hello
