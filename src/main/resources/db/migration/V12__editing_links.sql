-- A link that makes whoever follows it an editor of the remix.
create table editing_link (
  remix_id uuid primary key references remix on delete cascade,
  token varchar(64) not null unique,
  expires_at timestamp with time zone not null
);

-- Whether such a link also lets somebody make an account.
alter table server_setting add column link_sign_up boolean not null default false;
