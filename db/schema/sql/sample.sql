-- A fixed, evenly scattered sample of the posts, for a quick estimate of how many a filter matches.
-- It has nothing to do with the sample posts that a new blog starts with.

-- Up to 1,000 posts from the first 1,024 sample buckets, which hold one post in 64. The latest
-- posts would be a poor sample, because a new word is common among them.
--
-- This is a function with a quoted body, and not a view, so that `*` also covers columns that are
-- added later. PostgreSQL inlines it, so a query that needs only the columns of posts_by_lot is an
-- index-only scan. Making it VOLATILE or STRICT, or giving it a SET clause, would prevent that.
CREATE FUNCTION post_sample() RETURNS SETOF posts LANGUAGE sql STABLE PARALLEL SAFE AS $$
	SELECT * FROM posts WHERE lot_of(id) < 1024 ORDER BY lot_of(id) LIMIT 1000
$$;

-- How many posts each row of the sample stands for: 64, or more once the limit of 1,000 applies.
CREATE FUNCTION post_sample_weight() RETURNS double precision LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN RETURN (SELECT greatest(reltuples / 1000, 64) FROM pg_class WHERE oid = 'posts'::regclass); END $$;
