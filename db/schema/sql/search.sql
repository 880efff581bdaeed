-- The functions behind the filters by title, tag and author, in db/queries/search.ts.
--
-- is_common, tag_id and author_id read tables, but are declared IMMUTABLE so that PostgreSQL runs
-- them while it plans, and chooses a plan for the result. That is safe as long as the argument is a
-- query parameter, because a cached plan never holds a parameter's value. They are not PARALLEL
-- SAFE, because starting workers takes longer than these queries do.

-- The LIKE pattern for folded text that contains `words`. Escaping comes after folding, because ％
-- folds to %. It is PARALLEL UNSAFE on purpose: PostgreSQL takes most texts for rare and would
-- start workers, which takes longer than the search.
CREATE FUNCTION containing(words text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL UNSAFE
RETURN '%' || regexp_replace(fold_text(words), '[\\%_]', '\\\&', 'g') || '%';

-- The query that matches trigrams_in(title) for every title that contains `words`. A text of one or
-- two characters becomes a prefix query.
CREATE FUNCTION trigrams_of(words text) RETURNS tsquery LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE folded text := fold_text(words);
BEGIN
	RETURN (
		SELECT string_agg(array_to_tsvector(ARRAY[substr(folded, start, 3)])::text, ' & ')
			|| CASE WHEN length(folded) < 3 THEN ':*' ELSE '' END
		FROM generate_series(1, greatest(length(folded) - 2, 1)) AS start
	)::tsquery;
END $$;

-- Whether the sample suggests that over 15,000 titles contain `words`. Scanning the sort index
-- fills a page soonest for a common text, and the trigram index does for a rare one. In a blog of
-- up to 15,000 posts every text counts as common, because reading all titles is quicker than using
-- trigrams.
--
-- Every statement of a search calls this, so it first tries 300 rows of the sample, and takes a
-- text that is in none of them for rare. Among a million posts, 99 in 100 common texts are in those
-- rows.
CREATE FUNCTION is_common(words text) RETURNS boolean LANGUAGE plpgsql IMMUTABLE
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

-- The id of the tag that has this slug or once had it, or 0, which matches no post. Given the id,
-- the planner can tell a common tag from a rare one.
CREATE FUNCTION tag_id(wanted text) RETURNS integer LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	RETURN coalesce((SELECT id FROM tags WHERE slug = wanted), (SELECT tag_id FROM tag_redirects WHERE slug = wanted), 0);
END $$;

-- The same for an author.
CREATE FUNCTION author_id(wanted text) RETURNS integer LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	RETURN coalesce((SELECT id FROM authors WHERE slug = wanted), (SELECT author_id FROM author_redirects WHERE slug = wanted), 0);
END $$;
