-- The column posts.tag_ids is a copy of a post's rows in post_tags, so that a tag filter needs no
-- join and indexes on posts can cover it.

-- Adds and removes single ids, and does not recompute the array, so that two transactions that tag
-- one post at the same time both take effect.
CREATE FUNCTION copy_tag_ids() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	IF TG_OP <> 'INSERT' THEN
		UPDATE posts SET tag_ids = ARRAY(SELECT unnest(tag_ids) EXCEPT SELECT unnest(ids))
		FROM (SELECT post_id, array_agg(tag_id) AS ids FROM old_links GROUP BY post_id) AS removed
		WHERE id = post_id;
	END IF;
	IF TG_OP <> 'DELETE' THEN
		UPDATE posts SET tag_ids = ARRAY(SELECT unnest(tag_ids) UNION SELECT unnest(ids))
		FROM (SELECT post_id, array_agg(tag_id) AS ids FROM new_links GROUP BY post_id) AS added
		WHERE id = post_id;
	END IF;
	RETURN NULL;
END $$;

-- There is one trigger for each kind of write, because a trigger with transition tables can have
-- only one event. An import skips the first, because it inserts posts with their tag_ids filled in.
CREATE TRIGGER copy_inserted AFTER INSERT ON post_tags REFERENCING NEW TABLE AS new_links
FOR EACH STATEMENT WHEN (NOT is_importing()) EXECUTE FUNCTION copy_tag_ids();
CREATE TRIGGER copy_updated AFTER UPDATE ON post_tags REFERENCING OLD TABLE AS old_links NEW TABLE AS new_links
FOR EACH STATEMENT EXECUTE FUNCTION copy_tag_ids();
CREATE TRIGGER copy_deleted AFTER DELETE ON post_tags REFERENCING OLD TABLE AS old_links
FOR EACH STATEMENT EXECUTE FUNCTION copy_tag_ids();

-- TRUNCATE fires none of those.
CREATE FUNCTION clear_tag_ids() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	UPDATE posts SET tag_ids = '{}' WHERE tag_ids <> '{}';
	RETURN NULL;
END $$;
CREATE TRIGGER copy_truncated AFTER TRUNCATE ON post_tags
FOR EACH STATEMENT EXECUTE FUNCTION clear_tag_ids();
