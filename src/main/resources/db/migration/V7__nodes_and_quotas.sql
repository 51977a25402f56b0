-- The data folder that this database belongs with has the same id in a file. It is in no backup.
create table pairing (
  only_row boolean default true primary key check (only_row),
  id uuid not null
);

-- Who has a remix open, on any node. It is in no backup.
create table seat (
  page uuid primary key,
  remix_id uuid not null references remix on delete cascade,
  account_id uuid not null references account on delete cascade,
  blocks text not null,
  taken_at timestamp with time zone not null default current_timestamp,
  renewed_at timestamp with time zone not null default current_timestamp
);
create index seat_by_remix on seat (remix_id);

-- What each file counts towards its owner's storage.
alter table song add column bytes bigint not null default 0;
alter table stem add column bytes bigint not null default 0;
alter table export add column bytes bigint not null default 0;
create index song_by_state on song (owner_id, state, origin);
create index export_by_owner on export (owner_id, created_at);
