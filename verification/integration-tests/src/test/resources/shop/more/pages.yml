routes:
  - GET /catalogue Products::catalogue
