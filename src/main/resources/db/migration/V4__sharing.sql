alter table account add column is_disabled boolean not null default false;
-- What a signed-in browser holds. A new one signs every browser out.
alter table account add column sign_in_id uuid;
update account set sign_in_id = id;
alter table account alter column sign_in_id set not null;
create unique index account_by_sign_in on account (sign_in_id);

-- Stands for everybody who has no account. Its library is the demo songs, and it cannot sign in.
insert into account (id, name, name_key, password_hash, is_disabled, sign_in_id)
values (
  '00000000-0000-0000-0000-000000000000', 'Visitor', ' visitor', '', true,
  '00000000-0000-0000-0000-000000000000'
);

create table server_setting (
  open_sign_up boolean not null
);
insert into server_setting values (false);

create table api_token (
  id uuid primary key,
  account_id uuid not null references account on delete cascade,
  name varchar(200) not null,
  token_digest varchar(64) not null unique,
  created_at timestamp with time zone not null default current_timestamp
);

alter table remix add column link_token varchar(64);
create unique index remix_by_link on remix (link_token);
alter table remix add column listed_at timestamp with time zone;
create index remix_by_listing on remix (listed_at desc);
alter table remix add column search_text varchar(16000) not null default '';
alter table remix add column parent_id uuid references remix on delete set null;

create table remix_member (
  remix_id uuid not null references remix on delete cascade,
  account_id uuid not null references account on delete cascade,
  role varchar(16) not null,
  primary key (remix_id, account_id)
);
create index remix_member_by_account on remix_member (account_id);

-- What was changed, in words, and the browser's name for the gesture, by which a repeat is known.
alter table remix_edit add column subject varchar(400) not null default '';
alter table remix_edit add column ticket varchar(64);
create index remix_edit_by_ticket on remix_edit (remix_id, ticket);

create table remix_version (
  remix_id uuid not null references remix on delete cascade,
  revision bigint not null,
  name varchar(200) not null,
  author_id uuid references account on delete set null,
  created_at timestamp with time zone not null default current_timestamp,
  primary key (remix_id, revision)
);

create table remix_comment (
  remix_id uuid not null references remix on delete cascade,
  id varchar(64) not null,
  author_id uuid not null references account on delete cascade,
  bar integer not null,
  content varchar(2000) not null,
  created_at timestamp with time zone not null default current_timestamp,
  primary key (remix_id, id)
);
