routes:
  - { resources: notes, where: { id: '\d{1,2}' } }
