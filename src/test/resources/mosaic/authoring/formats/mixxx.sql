-- The source of mixxx.sqlite: sqlite3 mixxx.sqlite < mixxx.sql
-- Small pages give it interior pages and overflow pages. The columns are some of Mixxx's.
pragma page_size = 512;
create table track_locations (id integer primary key autoincrement, location varchar(512) unique);
create table library (
  id integer primary key autoincrement, -- a comment, with (a bracket
  artist varchar(64), title varchar(64), location integer references track_locations(location),
  comment varchar(256) default 'a, b', duration float, samplerate integer, mixxx_deleted integer);
insert into library values (1, 'Band', 'Never analysed', 1, '', 9, 44100, 0);
alter table library add column "key" varchar(8) default '';
alter table library add column beats blob;
alter table library add column beats_version text;
alter table library add column key_id integer default 0;
create table cues (id integer primary key, track_id integer, type integer, position integer, label text);
create table Playlists (id integer primary key, name varchar(48), position integer, hidden integer);
create table PlaylistTracks (id integer primary key, playlist_id integer, track_id integer, position integer);
create table crates (id integer primary key, name varchar(48) unique not null);
create table crate_tracks (crate_id integer, track_id integer, unique (crate_id, track_id));

insert into track_locations values
  (1, '/home/a/new.mp3'), (2, 'C:/Music/Tide.mp3'), (3, '/home/a/live.flac'), (4, '/home/a/old.mp3');
insert into library values
  -- 120 BPM through frame -12,000.
  (2, 'Zoë', 'Tide', 2, hex(zeroblob(700)), 2.5, 48000, 0, '', x'0a09090000000000005e40120b08a0a2ffffffffffffff01', 'BeatGrid-2.0', 22),
  -- Beats at frames 4,410, 26,460 and 52,920, and a disabled one at 30,000.
  (3, '', 'Live', 3, hex(zeroblob(200)), 2, 44100, 0, '8B', x'0a0308ba220a0408dcce010a0608b0ea0110000a0408b89d03', 'BeatMap-1.0', 0),
  (4, '', 'Deleted', 4, '', 2, 44100, 1, '', null, null, 1),
  (5, '', 'Damaged', 4, '', 2, 44100, 0, '', x'0a09', 'BeatGrid-2.0', 1);
insert into cues values (1, 2, 1, 120000, 'Drop'), (2, 2, 1, 24000, ''), (3, 2, 4, 24000, 'A loop');
insert into Playlists values (1, 'Auto DJ', 1, 1), (2, 'Friday', 2, 0);
insert into PlaylistTracks values (1, 1, 2, 1), (2, 2, 2, 3), (3, 2, 3, 1), (4, 2, 4, 2), (5, 2, 1, 4);
insert into crates values (1, 'Friday');
insert into crate_tracks values (1, 3);
