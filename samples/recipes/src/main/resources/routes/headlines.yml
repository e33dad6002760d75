routes:
  - path: /{year}/{month}
    methods: GET
    where: { year: '\d{4}', month: '0[1-9]|1[012]' }
    to: Headlines::month
    resolver: headlineMonths
