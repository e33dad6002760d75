insert into profiles values (1, 'jane', 'Jane'), (2, 'joe', 'Joe'), (3, 'ann', 'Ann');
insert into articles values (1, 'hello-world', 'Hello, world');
insert into catalogue values
  (1, 'widgets/', 'Widgets', null),
  (2, 'widgets/purple-widgets', 'Purple widgets', 1),
  (3, 'some-page', 'Some page', null);
insert into headlines values (7, '2014-08-31', 'Summer ends'), (8, '2014-10-01', 'Leaves fall');
