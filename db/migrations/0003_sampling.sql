-- A running search holds the view and then asks for the table, so this takes them in that order.
-- It changes nothing, and locks the view alone. LOCK TABLE would go on to pg_class, which the view
-- reads and only a superuser may lock.
ALTER VIEW post_sample RESET (security_barrier);--> statement-breakpoint
-- Scatters ids evenly over 65,536 lots, as 40,503 is that number over the golden ratio.
CREATE FUNCTION lot_of(id bigint) RETURNS bigint LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN id % 65536 * 40503 % 65536;--> statement-breakpoint
DROP INDEX "posts_by_date";--> statement-breakpoint
DROP INDEX "posts_by_status_and_date";--> statement-breakpoint
DROP INDEX "posts_by_title";--> statement-breakpoint
CREATE INDEX "posts_by_lot" ON "posts" USING btree (lot_of(id),"id","status","is_public","updated_at","author_id","tag_ids","search_title") WHERE lot_of(id) < 1024;--> statement-breakpoint
CREATE INDEX "posts_by_date" ON "posts" USING btree ("listed_at","id","is_public","status","updated_at","author_id");--> statement-breakpoint
CREATE INDEX "posts_by_status_and_date" ON "posts" USING btree ("status","listed_at","id","is_public","updated_at","author_id");--> statement-breakpoint
CREATE INDEX "posts_by_title" ON "posts" USING btree ("title","id","is_public","status","updated_at","author_id");--> statement-breakpoint
-- The first 1,024 lots are one post in 64. Up to a thousand of them, weighted to stand for all, give a
-- quick guess at how many a filter finds. The latest posts would mislead: a new word is common there.
CREATE OR REPLACE VIEW post_sample AS
SELECT status, is_public, updated_at, author_id, tag_ids, search_title,
	(SELECT greatest(reltuples / 1000, 64) FROM pg_class WHERE oid = 'posts'::regclass) AS weight
FROM posts WHERE lot_of(id) < 1024 ORDER BY lot_of(id) LIMIT 1000;--> statement-breakpoint
-- In a small blog every text counts as common: reading all titles is quicker than any trigrams.
-- The line is where lib/scopes/passes.ts turns from reading every match to stopping at the cap.
CREATE OR REPLACE FUNCTION is_common(words text) RETURNS boolean LANGUAGE plpgsql IMMUTABLE
SET plan_cache_mode = force_generic_plan AS $$
DECLARE
	pattern text := containing(words);
	few CONSTANT integer := 15000;
BEGIN
	IF pattern = '%%' OR (SELECT reltuples BETWEEN 0 AND few FROM pg_class WHERE oid = 'posts'::regclass) THEN
		RETURN true;
	END IF;
	-- Every statement of a search asks, so this reads no more of the sample than the answer takes.
	-- Among a million posts, 99 in 100 common texts are in the first 300 rows.
	RETURN EXISTS (SELECT FROM (SELECT search_title FROM post_sample LIMIT 300) AS part WHERE search_title LIKE pattern)
		AND EXISTS (
			SELECT FROM post_sample WHERE search_title LIKE pattern
			OFFSET (SELECT floor(few / weight) FROM post_sample LIMIT 1));
END $$;--> statement-breakpoint
-- Like opening_of, these two run after a sort and a limit, and their plans are kept.
CREATE FUNCTION author_json(wanted integer) RETURNS json LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN RETURN (SELECT to_json(authors) FROM authors WHERE id = wanted); END $$;--> statement-breakpoint
CREATE FUNCTION tags_json(post bigint) RETURNS json LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
	RETURN to_json(ARRAY(
		SELECT (SELECT tags FROM tags WHERE id = tag_id) FROM post_tags WHERE post_id = post ORDER BY position));
END $$;
