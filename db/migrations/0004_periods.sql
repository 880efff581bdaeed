CREATE FUNCTION month_of(moment timestamptz) RETURNS timestamp LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN date_trunc('month', timezone('UTC', moment));--> statement-breakpoint
CREATE INDEX "posts_by_month_and_date" ON "posts" USING btree (month_of(updated_at),"listed_at");--> statement-breakpoint
-- The first and the last date of the posts that were updated in the months of a period.
-- Each hops along the index, and reads one entry for each month.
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
END $$;--> statement-breakpoint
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
END $$;--> statement-breakpoint
-- PostgreSQL takes most texts for rare, and would start workers, which takes longer than the search.
ALTER FUNCTION containing(text) PARALLEL UNSAFE;
