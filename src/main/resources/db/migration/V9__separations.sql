-- The job that separates a song into stems. The stems themselves are in the cache.
create table separation (
  song_id uuid primary key references song on delete cascade,
  owner_id uuid not null references account on delete cascade,
  state varchar(16) not null,
  -- Why it failed.
  note varchar(4000) not null default '',
  progress double precision not null default 0,
  -- The seconds that are in use and so go first, the newest request first, such as '40-56 0-17'.
  wanted varchar(4000) not null default '',
  -- The song's length, so that its chunks can be looked for without decoding it; 0 until known.
  frames bigint not null default 0,
  -- The weights that it last ran with.
  model varchar(100) not null default '',
  requested_at timestamp with time zone not null default current_timestamp,
  -- In milliseconds since 1970: when a node last worked on it, and until when it is that node's.
  served_at bigint not null default 0,
  leased_until bigint not null default 0
);
create index separation_by_state on separation (state, owner_id);
