-- The changes of a run of old edits, as a gzipped JSON array of their texts. Their rows stay in
-- remix_edit, where the column changes is then empty.
create table edit_archive (
  remix_id uuid not null references remix on delete cascade,
  first_revision bigint not null,
  last_revision bigint not null,
  changes bytea not null,
  primary key (remix_id, last_revision)
);

-- Who has a remix open is now kept in memory.
drop table seat;
