lead:
  router:
    scopes:
      shop:
        host: '{tenant}.staging.example.com'
