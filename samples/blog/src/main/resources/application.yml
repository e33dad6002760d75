lead:
  router:
    # Mail is written outside any request, so its links need to be told where the blog lives.
    base-url: ${BLOG_URL:http://localhost:${server.port:8080}}
    signing:
      # Without a key from the environment, unsubscribe links work until the next start.
      keys: ${BLOG_SIGNING_KEY:${random.value}${random.value}}
      # Mail programs and social networks add these to links.
      ignore: [utm_*, fbclid]
    typed-links:
      java-class: com.example.blog.links.BlogLinks
    namespace: com.example.blog.site
    scopes:
      admin:
        prefix: /admin
        namespace: com.example.blog.admin
    routes:
      - prefix: '[/{locale:en|de}]'
        defaults: { locale: en }
        persist: locale
        translate: { de: { posts: artikel, archive: archiv, about: info, subscriptions: abos, login: anmelden, logout: abmelden } }
        routes:
          - GET / Posts::index as home
          - path: /archive[/{year}[/{month}]]
            methods: [GET]
            to: Posts::archive
            where: { year: '[1-9]\d{3}', month: '1[012]|[1-9]' }
          - { path: /about, methods: [GET], view: about, name: about }

          - prefix: /posts/{post}
            routes:
              # Only the number finds the post. Any other slug than its own is redirected.
              - { path: '/[{slug}]', methods: [GET], to: Posts::show, canonical: true }
              - POST /comments Comments::create
              - POST /subscriptions Subscriptions::create
              # The signature proves that the link came from the blog; the seal keeps the address out of logs.
              - { path: '/subscriptions/{email}', methods: [GET], to: Subscriptions::show, signed: true, sealed: [email] }
              - { path: '/subscriptions/{email}', methods: [DELETE], to: Subscriptions::delete, signed: true, sealed: [email] }

          # Spring Security answers the two POSTs; the routes give them an address and a name.
          - { path: /login, methods: [GET, POST], view: login, name: login }
          - { path: /logout, methods: [POST], redirect: login, status: 303, name: logout }

      # Where posts used to be.
      - { path: '/articles/{post:\d+}.html', methods: [GET], redirect: posts.show }

      - scope: admin
        routes:
          - { path: /, methods: [GET], redirect: admin.posts.index, status: 302, name: home }
          - { resources: posts, key: post }
          - { resources: comments, key: comment }
          # Mailed to the editor, who may have to log in first.
          - { path: '/comments/{comment}/review', methods: [GET], to: Comments::review, signed: true }
          - GET /outbox Outbox::index

spring:
  application:
    name: blog
  jpa:
    open-in-view: true
    hibernate:
      # The tables come from schema.sql.
      ddl-auto: validate
  messages:
    fallback-to-system-locale: false
  main:
    banner-mode: off
  security:
    user:
      # Spring Boot makes up a password and logs it, unless SPRING_SECURITY_USER_PASSWORD is set.
      name: admin
      roles: ADMIN
  web:
    locale: en
    locale-resolver: fixed
  thymeleaf:
    servlet:
      # A form far down a page must still be able to start the session that holds its CSRF token.
      produce-partial-output-while-processing: false

server:
  servlet:
    session:
      tracking-modes: cookie
