-- Bounds for a list that is filtered by updated_at and sorted by listed_at. PostgreSQL assumes that
-- the matches are spread evenly along the sort index, and may scan most of it to reach them. A
-- bound on listed_at that excludes no match lets the index scan start beside them.

-- The earliest listed_at of the posts that were updated in the months from `since` to `until`. It
-- is a loose index scan of posts_by_month_and_date, which reads one entry for each month.
CREATE FUNCTION first_listed(since timestamptz, until timestamptz) RETURNS timestamptz
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET jit = off AS $$
BEGIN
	RETURN (
		WITH RECURSIVE firsts (month, listed_at) AS (
			VALUES (month_of(since) - interval '1 month', NULL::timestamptz)
			UNION ALL
			SELECT hop.* FROM firsts, LATERAL (
				SELECT month_of(updated_at), listed_at FROM posts
				WHERE month_of(updated_at) > firsts.month ORDER BY 1, 2 LIMIT 1
			) AS hop WHERE firsts.month < month_of(until)
		)
		SELECT min(listed_at) FROM firsts WHERE month <= month_of(until));
END $$;

-- The latest listed_at of the same posts, found in the same way.
CREATE FUNCTION last_listed(since timestamptz, until timestamptz) RETURNS timestamptz
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET jit = off AS $$
BEGIN
	RETURN (
		WITH RECURSIVE lasts (month, listed_at) AS (
			VALUES (month_of(until) + interval '1 month', NULL::timestamptz)
			UNION ALL
			SELECT hop.* FROM lasts, LATERAL (
				SELECT month_of(updated_at), listed_at FROM posts
				WHERE month_of(updated_at) < lasts.month ORDER BY 1 DESC, 2 DESC LIMIT 1
			) AS hop WHERE lasts.month > month_of(since)
		)
		SELECT max(listed_at) FROM lasts WHERE month >= month_of(since));
END $$;
