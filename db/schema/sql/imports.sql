-- What lib/import/ needs from the database.

-- Whether this transaction is an import, which sets blog.importing. An import fills tag_ids itself
-- and updates the rollup once at its end, so the triggers that would do so for each batch skip it.
CREATE FUNCTION is_importing() RETURNS boolean LANGUAGE sql STABLE
RETURN current_setting('blog.importing', true) IS NOT DISTINCT FROM 'on';

-- Records that a post was once deleted. That tells an emptied blog from a new one, and only a new
-- one gets the sample posts.
CREATE FUNCTION note_post_deleted() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	INSERT INTO site_values SELECT 'post_deleted', 'true' WHERE EXISTS (SELECT FROM old_posts)
	ON CONFLICT DO NOTHING;
	RETURN NULL;
END $$;
CREATE TRIGGER note_post_deleted AFTER DELETE ON posts REFERENCING OLD TABLE AS old_posts
FOR EACH STATEMENT EXECUTE FUNCTION note_post_deleted();

-- The same for TRUNCATE, which has no transition table, and so is noted while the posts are there.
CREATE FUNCTION note_posts_truncated() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	INSERT INTO site_values SELECT 'post_deleted', 'true' WHERE EXISTS (SELECT FROM posts)
	ON CONFLICT DO NOTHING;
	RETURN NULL;
END $$;
CREATE TRIGGER note_posts_truncated BEFORE TRUNCATE ON posts
FOR EACH STATEMENT EXECUTE FUNCTION note_posts_truncated();
