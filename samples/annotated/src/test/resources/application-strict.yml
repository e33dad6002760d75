lead:
  router:
    checks:
      plain-links: fail
    served-elsewhere:
      - /help/**
