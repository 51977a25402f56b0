-- The location of the music folder that the owner has chosen; empty for none.
alter table server_setting add column music_folder varchar(16000) default '' not null;
