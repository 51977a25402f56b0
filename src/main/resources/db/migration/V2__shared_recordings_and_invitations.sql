alter table account add column is_curator boolean not null default false;

-- Only a digest of an invitation's token is kept, so that a copy of the database lets nobody in.
create table invitation (
  token_digest varchar(64) primary key,
  expires_at timestamp with time zone not null
);

-- A recording's times are those of the copy that its fingerprint was taken from.
alter table recording add column fingerprint bytea;

alter table recording_revision add column origin varchar(16) not null default 'ANALYSIS';
alter table recording_revision add column author_id uuid references account on delete set null;
alter table recording_revision add column note varchar(2000) not null default '';

-- Files of a catalogue folder that have been taken in, by the digest of their content.
create table catalog_file (
  digest varchar(64) primary key
);

-- A moment t of the recording is at align_offset + align_stretch * t in this file.
alter table song add column align_offset double precision not null default 0;
alter table song add column align_stretch double precision not null default 1;
-- Metadata for this song alone, on its own time line. Null to follow the recording's.
alter table song add column own_metadata text;
-- Of the metadata file beside it when that was last read, so that only a change has an effect.
alter table song add column given_digest varchar(64) not null default '';
-- Goes up whenever the song's metadata changes.
alter table song add column edition integer not null default 0;
create index song_by_hash on song (audio_hash);
create index song_by_recording on song (recording_id);
