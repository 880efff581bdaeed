-- The rollup of post counts, which stored names call a "tally". The table post_tallies holds the
-- number of posts for each status, visibility, and UTC day and month of updated_at. It gives exact
-- counts by status and date without reading the posts. Triggers update it in each write's own
-- transaction. Like the lists, it leaves out pages and the trash.

-- Adds changes, given by day, to the rows for days and for months. It merges each change with the
-- existing rows that no other transaction has locked, and leaves locked rows for a later write to
-- merge. So no write waits for another, and one period can have several rows, which readers must
-- sum.
CREATE FUNCTION add_to_tallies(days post_tallies[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
	WITH changes AS (
		SELECT date_trunc(spans.span, start, 'UTC') AS start, sum(count) AS count, status, is_public, spans.span
		FROM unnest(days), (VALUES ('month'), ('day')) AS spans(span)
		GROUP BY 1, 3, 4, 5 HAVING sum(count) <> 0
	), merged AS (
		DELETE FROM post_tallies WHERE ctid = ANY (ARRAY(
			SELECT ctid FROM post_tallies
			WHERE (span, start, status, is_public) IN (SELECT span, start, status, is_public FROM changes)
			FOR UPDATE SKIP LOCKED
		)) RETURNING start, count, status, is_public, span
	)
	INSERT INTO post_tallies
	SELECT start, sum(count), status, is_public, span FROM (TABLE changes UNION ALL TABLE merged) AS counts
	GROUP BY span, start, status, is_public HAVING sum(count) <> 0 ORDER BY span, start;
END $$;

-- Subtracts a statement's old rows from the rollup, and adds its new rows.
CREATE FUNCTION tally_posts() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
DECLARE days post_tallies[] := '{}';
BEGIN
	IF TG_OP = 'TRUNCATE' THEN DELETE FROM post_tallies; END IF;
	IF TG_OP IN ('DELETE', 'UPDATE') THEN
		days := ARRAY(
			SELECT (day, -count(*), status, is_public, 'day')::post_tallies
			FROM old_posts, date_trunc('day', updated_at, 'UTC') AS day
			WHERE kind = 'post' AND trashed_at IS NULL GROUP BY day, status, is_public);
	END IF;
	IF TG_OP IN ('INSERT', 'UPDATE') THEN
		days := days || ARRAY(
			SELECT (day, count(*), status, is_public, 'day')::post_tallies
			FROM new_posts, date_trunc('day', updated_at, 'UTC') AS day
			WHERE kind = 'post' AND trashed_at IS NULL GROUP BY day, status, is_public);
	END IF;
	PERFORM add_to_tallies(days);
	RETURN NULL;
END $$;

-- There is one trigger for each kind of write, because a trigger with transition tables can have
-- only one event. An import skips the first two, and calls recount_posts instead.
CREATE TRIGGER tally_inserted AFTER INSERT ON posts REFERENCING NEW TABLE AS new_posts
FOR EACH STATEMENT WHEN (NOT is_importing()) EXECUTE FUNCTION tally_posts();
CREATE TRIGGER tally_updated AFTER UPDATE ON posts REFERENCING OLD TABLE AS old_posts NEW TABLE AS new_posts
FOR EACH STATEMENT WHEN (NOT is_importing()) EXECUTE FUNCTION tally_posts();
CREATE TRIGGER tally_deleted AFTER DELETE ON posts REFERENCING OLD TABLE AS old_posts
FOR EACH STATEMENT EXECUTE FUNCTION tally_posts();
CREATE TRIGGER tally_truncated AFTER TRUNCATE ON posts
FOR EACH STATEMENT EXECUTE FUNCTION tally_posts();

-- Adds the difference between the posts and the rollup to the rollup. One statement reads both from
-- the same snapshot, so other writes may go on meanwhile.
CREATE FUNCTION recount_posts() RETURNS void LANGUAGE sql
RETURN add_to_tallies(ARRAY(
	SELECT (day, count, status, is_public, 'day')::post_tallies FROM (
		SELECT date_trunc('day', updated_at, 'UTC') AS day, count(*), status, is_public FROM posts
		WHERE kind = 'post' AND trashed_at IS NULL GROUP BY 1, 3, 4
		UNION ALL SELECT start, -count, status, is_public FROM post_tallies WHERE span = 'day'
	) AS both_sides
));

-- Recounts after a write to the rollup that the triggers above did not make. A data-only dump
-- brings its own rollup, which would otherwise count each post a second time.
CREATE FUNCTION correct_tallies() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	PERFORM recount_posts();
	RETURN NULL;
END $$;
CREATE TRIGGER correct_tallies AFTER INSERT OR TRUNCATE ON post_tallies
FOR EACH STATEMENT WHEN (pg_trigger_depth() = 0 AND NOT is_importing())
EXECUTE FUNCTION correct_tallies();

-- The listed posts as weighted rows, on which a comparison of updated_at with any of `bounds` counts
-- exactly. Most rows stand for a whole month. A month that contains a bound is given by day, and a
-- day that contains one is given post by post.
CREATE FUNCTION tallied_posts(bounds timestamptz[])
RETURNS TABLE (status post_status, is_public boolean, updated_at timestamptz, weight bigint)
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_generic_plan SET jit = off AS $$
DECLARE
	months timestamptz[] := ARRAY(SELECT DISTINCT date_trunc('month', unnest(bounds), 'UTC'));
	days timestamptz[] := ARRAY(SELECT DISTINCT date_trunc('day', unnest(bounds), 'UTC'));
	cut timestamptz;
BEGIN
	RETURN QUERY SELECT tally.status, tally.is_public, start, count FROM post_tallies AS tally
		WHERE span = 'month' AND start <> ALL (months);
	FOREACH cut IN ARRAY months LOOP
		RETURN QUERY SELECT tally.status, tally.is_public, start, count FROM post_tallies AS tally
			WHERE span = 'day' AND start >= cut AND start <> ALL (days)
			AND start < timezone('UTC', timezone('UTC', cut) + interval '1 month');
	END LOOP;
	FOREACH cut IN ARRAY days LOOP
		RETURN QUERY SELECT post.status, post.is_public, post.updated_at, 1::bigint FROM posts AS post
			WHERE post.updated_at >= cut AND post.updated_at < cut + interval '24 hours'
			AND kind = 'post' AND trashed_at IS NULL;
	END LOOP;
END $$;
