-- A running search holds the table, and `is_common` then asks for the view. This takes them in the
-- same order, so it cannot deadlock with a search, and no search is left to miss the view.
LOCK TABLE posts;--> statement-breakpoint
DROP VIEW post_sample;--> statement-breakpoint
-- db/schema/sql/ explains these three.
CREATE FUNCTION post_sample() RETURNS SETOF posts LANGUAGE sql STABLE PARALLEL SAFE AS $$
	SELECT * FROM posts WHERE lot_of(id) < 1024 ORDER BY lot_of(id) LIMIT 1000
$$;--> statement-breakpoint
CREATE FUNCTION post_sample_weight() RETURNS double precision LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN RETURN (SELECT greatest(reltuples / 1000, 64) FROM pg_class WHERE oid = 'posts'::regclass); END $$;--> statement-breakpoint
CREATE OR REPLACE FUNCTION is_common(words text) RETURNS boolean LANGUAGE plpgsql IMMUTABLE
SET plan_cache_mode = force_generic_plan AS $$
DECLARE
	pattern text := containing(words);
	few CONSTANT integer := 15000;
BEGIN
	IF pattern = '%%' OR (SELECT reltuples BETWEEN 0 AND few FROM pg_class WHERE oid = 'posts'::regclass) THEN
		RETURN true;
	END IF;
	RETURN EXISTS (SELECT FROM (SELECT search_title FROM post_sample() LIMIT 300) AS part WHERE search_title LIKE pattern)
		AND EXISTS (
			SELECT FROM post_sample() WHERE search_title LIKE pattern OFFSET floor(few / post_sample_weight()));
END $$;
