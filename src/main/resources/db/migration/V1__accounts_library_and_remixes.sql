create table account (
  id uuid primary key,
  name varchar(64) not null,
  name_key varchar(256) not null unique,
  password_hash varchar(200) not null,
  -- True or null, so that the index allows one owner and any number of others.
  is_owner boolean unique
);

create table secret (
  name varchar(64) primary key,
  content varchar(200) not null
);

-- A recording is the music; a song, below, is one user's copy of it.
create table recording (
  id uuid primary key,
  revision integer not null
);

create table recording_revision (
  recording_id uuid not null references recording on delete cascade,
  revision integer not null,
  metadata text not null,
  created_at timestamp with time zone not null default current_timestamp,
  primary key (recording_id, revision)
);

create table song (
  id uuid primary key,
  owner_id uuid not null references account on delete cascade,
  origin varchar(16) not null,
  -- A URI, relative to the data folder if the file is inside it.
  location varchar(16000) not null,
  metadata_location varchar(16000),
  file_name varchar(4096) not null,
  -- Sizes and dates of the file and its metadata file, to notice a change without reading them.
  stamp varchar(200) not null,
  audio_hash varchar(64),
  recording_id uuid references recording,
  title varchar(1000) not null,
  artist varchar(1000) not null default '',
  renamed boolean not null default false,
  search_text varchar(16000) not null,
  state varchar(16) not null,
  note varchar(4000) not null default '',
  progress double precision not null default 0,
  -- Copied from the metadata, for lists.
  bpm double precision not null default 0,
  music_key varchar(32),
  meter varchar(8),
  seconds double precision not null default 0,
  missing boolean not null default false,
  added_at timestamp with time zone not null default current_timestamp,
  removed_at timestamp with time zone
);
create index song_by_sound on song (owner_id, audio_hash);
create index song_by_age on song (owner_id, added_at desc);

-- A remix is its snapshot, followed by the edits of every later revision.
create table remix (
  id uuid primary key,
  owner_id uuid not null references account on delete cascade,
  revision bigint not null default 0,
  changed_at timestamp with time zone not null default current_timestamp,
  removed_at timestamp with time zone
);
create index remix_by_age on remix (owner_id, changed_at desc);

create table remix_snapshot (
  remix_id uuid primary key references remix on delete cascade,
  revision bigint not null,
  recipe text not null
);

create table remix_edit (
  remix_id uuid not null references remix on delete cascade,
  revision bigint not null,
  author_id uuid references account on delete set null,
  label varchar(64) not null,
  changes text not null,
  standing varchar(16) not null,
  created_at timestamp with time zone not null default current_timestamp,
  primary key (remix_id, revision)
);
create index remix_edit_by_standing on remix_edit (remix_id, author_id, standing, revision);

create table export (
  id uuid primary key,
  owner_id uuid not null references account on delete cascade,
  remix_id uuid not null references remix on delete cascade,
  revision bigint not null,
  title varchar(1000) not null,
  format varchar(8) not null,
  state varchar(16) not null,
  note varchar(4000) not null default '',
  progress double precision not null default 0,
  created_at timestamp with time zone not null default current_timestamp
);

-- The columns that db-scheduler expects.
create table scheduled_tasks (
  task_name varchar(100) not null,
  task_instance varchar(100) not null,
  task_data bytea,
  execution_time timestamp with time zone not null,
  picked boolean not null,
  picked_by varchar(200),
  last_success timestamp with time zone,
  last_failure timestamp with time zone,
  consecutive_failures integer,
  last_heartbeat timestamp with time zone,
  version bigint not null,
  priority smallint,
  primary key (task_name, task_instance)
);
create index scheduled_tasks_by_turn on scheduled_tasks (priority desc, execution_time);
create index scheduled_tasks_by_heartbeat on scheduled_tasks (last_heartbeat);
