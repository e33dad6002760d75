insert into post (published_on, title, body) values
(date '2025-11-04', 'Old addresses should keep working',
'Suppose that this blog once lived in files with numbers for names. Bookmarks to those still lead to the right post, by a permanent redirect.

The redirect names a route, not a path. If posts move again, it follows them.'),

(date '2025-11-21', 'A title can change, a link need not',
'The address of a post holds its number and its title. Only the number counts: cut the title off, or misspell it, and you are sent to the right place.

So a post can be renamed without breaking the links that people have shared.'),

(date '2025-12-09', 'Three archives in one route',
'All posts, one year, or one month: the archive is a single route with two optional parts. Shorten its address and the list grows.

A thirteenth month never reaches the controller, because the route says what a month looks like.'),

(date '2026-01-13', 'Paging that knows where it is',
'The links to newer and older posts name no route. They ask for the current page with another page number, and everything else in the address stays.

That is why the front page, the archive and the admin lists can share one pager.'),

(date '2026-01-28', 'Guard a name, not a path',
'One security rule covers every route in the admin scope. Move the scope to another prefix and the rule moves with it.

To try it, log in as admin with the password from the log. Then write a post, edit it and delete it.'),

(date '2026-02-17', 'An unsubscribe link that keeps a secret',
'Subscribe to the comments below, and the blog writes you a mail. Its link is signed, so nobody can forge it, and your address travels in it encrypted.

No mail leaves this machine. Log in and open the outbox to read it and follow the link.'),

(date '2026-03-02', 'Every link here comes from one table',
'No template or controller of this blog spells out a URL. Each asks for a route by name, and the table that matches requests also writes the link.

Change a path in application.yml and restart: menus, forms, redirects and mail all follow. Misspell a name in a template, and the blog refuses to start and tells you the line.');

insert into comment (post_id, written_on, author, body) values
(7, date '2026-03-03', '', 'Does that still hold when the blog runs under a context path?'),
(7, date '2026-03-03', 'admin', 'Yes. Each link gets the context path once, in pages and in mail.'),
(5, date '2026-02-01', '', 'What about a new admin page that nobody remembers to add to the rule?'),
(5, date '2026-02-02', 'admin', 'It is in the scope, so it is guarded already.'),
(3, date '2025-12-10', '', 'Tried month 13 and got a tidy 404.');
