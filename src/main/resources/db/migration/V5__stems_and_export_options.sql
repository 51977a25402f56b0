-- A file with some of a song's instruments alone. It is uploads/stems/ID in the data folder.
create table stem (
  id uuid primary key,
  song_id uuid not null references song on delete cascade,
  kind varchar(16) not null,
  file_name varchar(1000) not null,
  audio_hash varchar(64) not null,
  unique (song_id, kind)
);

-- Such as '9-16'; null for the whole remix.
alter table export add column bars varchar(16);
alter table export add column by_track boolean not null default false;
