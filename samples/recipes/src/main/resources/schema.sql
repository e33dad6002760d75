create table profiles (id bigint primary key, slug varchar(40) not null unique, title varchar(100) not null);
create table articles (id bigint primary key, slug varchar(40) not null unique, title varchar(100) not null);
create table catalogue (id bigint primary key, path varchar(200) not null unique, title varchar(100) not null, parent bigint);
create table headlines (id bigint primary key, published date not null, title varchar(100) not null);
