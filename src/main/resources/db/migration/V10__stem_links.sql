-- A file in the song table whose name says that it is a stem of another song of the same owner.
create table stem_link (
  stem_id uuid not null references song on delete cascade,
  song_id uuid not null references song on delete cascade,
  -- Whether its sound agrees; null until a job has compared the two.
  confirmed boolean,
  primary key (stem_id, song_id)
);
create index stem_link_by_song on stem_link (song_id);
