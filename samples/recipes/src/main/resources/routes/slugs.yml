routes:
  - { path: /about, methods: GET, view: about, name: about }
  - POST /profiles/{id:\d+}/slug Profiles::rename
  - path: /{controller}[/{action}]
    namespace: io.leadrouter.recipes.slugs
  - { path: '/{slug}', methods: GET, to: Profiles::show, resolver: profileSlugs, cache: slugs }
  - { path: '/{slug}', methods: GET, to: Articles::show, resolver: articleSlugs, cache: slugs }
