-- Copied from the metadata, for lists. Null in sung means that nobody has looked for singing.
alter table song add column sung boolean;
alter table song add column flags integer not null default 0;

-- The phrases that were found in this song's own file or vocal stem, as a metadata file on the song's time line.
alter table song add column found_singing text;
-- The audio and stems that they were last looked for in, so that only a change starts another job.
alter table song add column singing_inputs varchar(1000) not null default '';
