-- A gesture that stored no edit: a refusal, a copy, a comment, or one that changed nothing.
-- A gesture that did store an edit has its ticket in remix_edit.
create table gesture_receipt (
  remix_id uuid not null references remix on delete cascade,
  author_id uuid not null references account on delete cascade,
  ticket varchar(64) not null,
  revision bigint not null,
  refusal text not null,
  created_at timestamp with time zone not null default current_timestamp,
  primary key (remix_id, author_id, ticket)
);
