-- The edition of the song and of the styles that a job was last asked for.
alter table song add column style_edition integer not null default -1;
alter table song add column style_library varchar(64) not null default '';
-- The nearest styles and their genres, each between spaces, to filter by.
alter table song add column style_words varchar(1000) not null default '';
-- The ranking of the song, and those of its sections too.
alter table song add column style_ranking text;
alter table song add column grooves text;
