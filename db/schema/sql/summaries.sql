-- The parts of a post's summary, which a list loads in the same statement as its page. They are in
-- PL/pgSQL, so PostgreSQL keeps their plans and treats them as costly. It therefore calls them
-- after the sort and the limit, for the page's rows alone.

-- The start of a body, for its excerpt. A plain `substr` would run before the sort, for every
-- match.
CREATE FUNCTION opening_of(body text, size integer) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN RETURN substr(body, 1, size); END $$;

-- An author's row as JSON, or null.
CREATE FUNCTION author_json(wanted integer) RETURNS json LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN RETURN (SELECT to_json(authors) FROM authors WHERE id = wanted); END $$;

-- A post's tags as a JSON array, in the order that its author gave them.
CREATE FUNCTION tags_json(post bigint) RETURNS json LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
	RETURN to_json(ARRAY(
		SELECT (SELECT tags FROM tags WHERE id = tag_id) FROM post_tags WHERE post_id = post ORDER BY position));
END $$;
