create table playlist (
  id uuid primary key,
  owner_id uuid not null references account on delete cascade,
  name varchar(200) not null,
  unique (owner_id, name)
);

-- A song of the playlist's owner. Places give the order, and may have gaps.
create table playlist_song (
  playlist_id uuid not null references playlist on delete cascade,
  song_id uuid not null references song on delete cascade,
  place integer not null,
  primary key (playlist_id, song_id)
);
create index playlist_song_by_song on playlist_song (song_id);

-- An entry of an imported playlist that matched no song.
create table playlist_missing (
  playlist_id uuid not null references playlist on delete cascade,
  place integer not null,
  name varchar(200) not null,
  primary key (playlist_id, place)
);
