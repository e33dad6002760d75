server:
  address: 127.0.0.1    # the login takes any name, so the sample stays on this machine
  servlet.session.tracking-modes: cookie

spring:
  cache:
    cache-names: [slugs]
    caffeine.spec: maximumSize=10000,expireAfterWrite=10m
  freemarker.settings.template_exception_handler: rethrow
  thymeleaf.excluded-view-names: 'freemarker/*'

gg.jte.development-mode: true  # compiles the templates of src/main/jte as they change

lead:
  router:
    scopes:
      admin: { prefix: /admin, action-prefix: admin }
      shop: { host: '{tenant}.localhost' }
    routes:
      # First, because the routes below answer on any host.
      - include: routes/tenants.yml
      - include: routes/locales.yml
      - include: routes/members.yml
      - include: routes/homes.yml
      - include: routes/lists.yml
      - include: routes/shortcuts.yml
      - include: routes/stories.yml
      - include: routes/events.yml
      - include: routes/moved.yml
      - include: routes/headlines.yml
      - include: routes/hotels.yml
      - include: routes/campaign.yml
      - include: routes/app.yml
      - include: routes/freemarker.yml
      - include: routes/jte.yml
      - include: routes/navigation.yml
      - include: routes/limits.yml
      # Last, so that no other page waits for the database.
      - include: routes/slugs.yml
      - include: routes/catalogue.yml
      - include: routes/missing.yml
