routes:
  - prefix: /{language:en|fr}
    persist: [language]
    namespace: io.leadrouter.recipes.hotels
    routes:
      - GET /{controller}/{action}
      - GET /{hotel}/{room} Rooms::show
