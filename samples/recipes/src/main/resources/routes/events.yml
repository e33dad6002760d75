routes:
  - resources: events
    key: eventId
    where: { eventId: '\d+' }
    suffix: '[.{format:json}]'
    routes:
      - resources: reservations
