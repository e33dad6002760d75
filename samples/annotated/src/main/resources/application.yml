management:
  endpoints:
    web:
      exposure:
        include: routes
