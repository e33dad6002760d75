routes:
  - { path: '/item/{id:\d+}.html', redirect: news, name: oldNews }
  - { path: '/blog/archives/{id:\d{1,9}}', redirect: articles.show }
  - { path: /find, redirect: 'https://search.example/', keep-query: true }
