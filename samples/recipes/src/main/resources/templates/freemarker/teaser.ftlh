<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <title>Teaser</title>
</head>
<body>
  <h1>Teaser</h1>
  <a href="${links.path('news', {'id': id})}">Read on</a>
  <a href="${links.to('news').with('id', id).fragment('comments')}">Comments</a>
</body>
</html>
