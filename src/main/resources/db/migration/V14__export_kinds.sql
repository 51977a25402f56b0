alter table export add column daw_project boolean not null default false;

-- Where the DJ program will find the audio file; null for an export without cues.
alter table export add column dj_folder varchar(1000);
