-- Keeps derived data right under TRUNCATE, and while a data-only dump is loaded.
-- db/schema/sql/ explains the functions.
--
-- A save locks posts before the other tables, so this takes them in the same order.
LOCK TABLE posts, post_tags, post_tallies IN SHARE ROW EXCLUSIVE MODE;--> statement-breakpoint
-- A dump is loaded with an empty search path.
ALTER FUNCTION note_post_deleted() SET search_path = public;--> statement-breakpoint
ALTER FUNCTION copy_tag_ids() SET search_path = public;--> statement-breakpoint
ALTER FUNCTION tally_posts() SET search_path = public;--> statement-breakpoint
CREATE FUNCTION clear_tag_ids() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	UPDATE posts SET tag_ids = '{}' WHERE tag_ids <> '{}';
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE TRIGGER copy_truncated AFTER TRUNCATE ON post_tags
FOR EACH STATEMENT EXECUTE FUNCTION clear_tag_ids();--> statement-breakpoint
CREATE FUNCTION note_posts_truncated() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	INSERT INTO site_values SELECT 'post_deleted', 'true' WHERE EXISTS (SELECT FROM posts)
	ON CONFLICT DO NOTHING;
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE TRIGGER note_posts_truncated BEFORE TRUNCATE ON posts
FOR EACH STATEMENT EXECUTE FUNCTION note_posts_truncated();--> statement-breakpoint
CREATE FUNCTION correct_tallies() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	PERFORM recount_posts();
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE TRIGGER correct_tallies AFTER INSERT OR TRUNCATE ON post_tallies
FOR EACH STATEMENT WHEN (pg_trigger_depth() = 0 AND NOT is_importing())
EXECUTE FUNCTION correct_tallies();--> statement-breakpoint
-- A dump repeats the record of migrations, of which only the latest time stamp is ever read.
ALTER TABLE drizzle.__drizzle_migrations DROP CONSTRAINT IF EXISTS __drizzle_migrations_pkey;
