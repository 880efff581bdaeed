-- Extended statistics for the query planner.

-- Without this, PostgreSQL treats the two columns as independent, and expects most drafts to be
-- public.
CREATE STATISTICS posts_status_and_visibility (mcv) ON status, is_public FROM posts;
