--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: drizzle; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA drizzle;


--
-- Name: body_format; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.body_format AS ENUM (
    'markdown',
    'html'
);


--
-- Name: post_kind; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.post_kind AS ENUM (
    'post',
    'page'
);


--
-- Name: post_status; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.post_status AS ENUM (
    'published',
    'draft',
    'archived'
);


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: post_tallies; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.post_tallies (
    start timestamp with time zone NOT NULL,
    count bigint NOT NULL,
    status public.post_status NOT NULL,
    is_public boolean NOT NULL,
    span text NOT NULL
);


--
-- Name: add_to_tallies(public.post_tallies[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.add_to_tallies(days public.post_tallies[]) RETURNS void
    LANGUAGE plpgsql
    AS $$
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


--
-- Name: author_id(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.author_id(wanted text) RETURNS integer
    LANGUAGE plpgsql IMMUTABLE
    AS $$
BEGIN
	RETURN coalesce((SELECT id FROM authors WHERE slug = wanted), (SELECT author_id FROM author_redirects WHERE slug = wanted), 0);
END $$;


--
-- Name: author_json(integer); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.author_json(wanted integer) RETURNS json
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
BEGIN RETURN (SELECT to_json(authors) FROM authors WHERE id = wanted); END $$;


--
-- Name: clear_tag_ids(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.clear_tag_ids() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
BEGIN
	UPDATE posts SET tag_ids = '{}' WHERE tag_ids <> '{}';
	RETURN NULL;
END $$;


--
-- Name: fold_text(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.fold_text(original text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN (octet_length(original) = length(original)) THEN lower((original COLLATE "C")) ELSE (NORMALIZE(replace(replace(replace(translate(lower((regexp_replace(NORMALIZE(original, NFKD), '[\u0300-\u036f]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")), '‘’ʼ“”ςøłđħı'::text, '''''''""σoldhi'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), NFC) COLLATE "C") END;


--
-- Name: containing(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.containing(words text) RETURNS text
    LANGUAGE sql IMMUTABLE
    RETURN (('%'::text || regexp_replace(public.fold_text(words), '[\\%_]'::text, '\\\&'::text, 'g'::text)) || '%'::text);


--
-- Name: copy_tag_ids(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.copy_tag_ids() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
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


--
-- Name: correct_tallies(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.correct_tallies() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
BEGIN
	PERFORM recount_posts();
	RETURN NULL;
END $$;


--
-- Name: first_listed(timestamp with time zone, timestamp with time zone); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.first_listed(since timestamp with time zone, until timestamp with time zone) RETURNS timestamp with time zone
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    AS $$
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


--
-- Name: forms_of(text, boolean, boolean); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.forms_of(term text, is_exact boolean, is_unfinished boolean) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
	spaced text := spaced_words(term);
	written text := rtrim(fold_text(spaced)) || CASE WHEN is_unfinished THEN '' ELSE ' ' END;
	wanted text[] := ARRAY(SELECT stems_of(spaced, search_language()));
BEGIN
	IF is_exact OR strpos(btrim(spaced), ' ') > 0 THEN RETURN ARRAY[written]; END IF;
	RETURN written || ARRAY(
		SELECT DISTINCT form FROM search_words, concat(' ', fold_text(word), ' ') AS form
		WHERE stem COLLATE "C" = ANY (wanted) AND NOT starts_with(form, written));
END $$;


--
-- Name: is_common(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.is_common(words text) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$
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


--
-- Name: is_importing(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.is_importing() RETURNS boolean
    LANGUAGE sql STABLE
    RETURN (NOT (current_setting('blog.importing'::text, true) IS DISTINCT FROM 'on'::text));


--
-- Name: last_listed(timestamp with time zone, timestamp with time zone); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.last_listed(since timestamp with time zone, until timestamp with time zone) RETURNS timestamp with time zone
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    AS $$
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


--
-- Name: learn_new_words(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.learn_new_words() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
BEGIN
	IF TG_OP = 'INSERT' THEN
		PERFORM learn_words(ARRAY(
			SELECT DISTINCT unnest(written_words(title COLLATE "C", body, format, search_text)) FROM new_posts));
	ELSE
		PERFORM learn_words(ARRAY(
			SELECT DISTINCT unnest(written_words(NEW.title COLLATE "C", NEW.body, NEW.format, NEW.search_text))));
	END IF;
	RETURN NULL;
END $$;


--
-- Name: learn_words(text[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.learn_words(words text[]) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'public'
    SET plan_cache_mode TO 'force_custom_plan'
    AS $$
DECLARE language regconfig := search_language();
BEGIN
	-- With NOT EXISTS, a table that was small when it was last analysed would be read once for each word.
	INSERT INTO search_words (word, stem)
	SELECT word, stems_of(word, language)
	FROM (SELECT unnest(words) COLLATE "C" EXCEPT SELECT word FROM search_words WHERE word COLLATE "C" = ANY (words)) AS unknown (word)
	WHERE octet_length(word) BETWEEN 1 AND 100 AND word !~ '[0-9]';
END $$;


--
-- Name: lot_of(bigint); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.lot_of(id bigint) RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (((id % (65536)::bigint) * 40503) % (65536)::bigint);


--
-- Name: month_of(timestamp with time zone); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.month_of(moment timestamp with time zone) RETURNS timestamp without time zone
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN date_trunc('month'::text, timezone('UTC'::text, moment));


--
-- Name: note_post_deleted(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.note_post_deleted() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
BEGIN
	INSERT INTO site_values SELECT 'post_deleted', 'true' WHERE EXISTS (SELECT FROM old_posts)
	ON CONFLICT DO NOTHING;
	RETURN NULL;
END $$;


--
-- Name: note_posts_truncated(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.note_posts_truncated() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
BEGIN
	INSERT INTO site_values SELECT 'post_deleted', 'true' WHERE EXISTS (SELECT FROM posts)
	ON CONFLICT DO NOTHING;
	RETURN NULL;
END $$;


--
-- Name: opening_of(text, integer); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.opening_of(body text, size integer) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
BEGIN RETURN substr(body, 1, size); END $$;


--
-- Name: pattern_of(text[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.pattern_of(forms text[]) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN array_to_string(forms, '|'::text);


--
-- Name: search_text_of(text, text, public.body_format); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.search_text_of(title text, body text, format public.body_format) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE spaced text := public.words_of_post(title, body, format);
BEGIN RETURN public.fold_text(spaced); END $$;


--
-- Name: posts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.posts (
    id bigint NOT NULL,
    published_at timestamp with time zone,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    listed_at timestamp with time zone GENERATED ALWAYS AS (COALESCE(published_at, updated_at)) STORED NOT NULL,
    status public.post_status DEFAULT 'draft'::public.post_status NOT NULL,
    format public.body_format DEFAULT 'markdown'::public.body_format NOT NULL,
    author_id integer,
    is_sample boolean DEFAULT false NOT NULL,
    is_public boolean GENERATED ALWAYS AS (((status = 'published'::public.post_status) OR is_sample)) STORED NOT NULL,
    import_key uuid,
    search_title text GENERATED ALWAYS AS (public.fold_text(title)) STORED NOT NULL COLLATE pg_catalog."C",
    slug text NOT NULL COLLATE pg_catalog."C",
    title text NOT NULL COLLATE pg_catalog."und-x-icu",
    body text DEFAULT ''::text NOT NULL,
    revision integer DEFAULT 1 NOT NULL,
    tag_ids integer[] DEFAULT '{}'::integer[] NOT NULL,
    search_text text GENERATED ALWAYS AS (public.search_text_of(title, body, format)) STORED NOT NULL COLLATE pg_catalog."C",
    kind public.post_kind DEFAULT 'post'::public.post_kind NOT NULL,
    description text,
    cover text,
    scheduled_at timestamp with time zone,
    trashed_at timestamp with time zone,
    slug_follows_title boolean DEFAULT false NOT NULL,
    is_unreleased boolean DEFAULT false NOT NULL,
    feed_slug text COLLATE pg_catalog."C",
    autosaved_since timestamp with time zone
);


--
-- Name: post_sample(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.post_sample() RETURNS SETOF public.posts
    LANGUAGE sql STABLE PARALLEL SAFE
    AS $$
	SELECT * FROM posts WHERE lot_of(id) < 1024 ORDER BY lot_of(id) LIMIT 1000
$$;


--
-- Name: post_sample_weight(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.post_sample_weight() RETURNS double precision
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
BEGIN RETURN (SELECT greatest(reltuples / 1000, 64) FROM pg_class WHERE oid = 'posts'::regclass); END $$;


--
-- Name: query_of(text[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.query_of(forms text[]) RETURNS tsquery
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
BEGIN
	RETURN coalesce((
		SELECT string_agg(
			replace(quote_literal(btrim(form)), ' ', ''' & ''') || CASE WHEN form LIKE '% ' THEN '' ELSE ':*' END, ' | ')
		FROM unnest(forms) AS form WHERE btrim(form) <> ''), '');
END $$;


--
-- Name: recount_posts(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.recount_posts() RETURNS void
    LANGUAGE sql
    RETURN public.add_to_tallies(ARRAY(SELECT ROW(both_sides.day, both_sides.count, both_sides.status, both_sides.is_public, 'day'::text)::public.post_tallies AS "row" FROM (SELECT date_trunc('day'::text, posts.updated_at, 'UTC'::text) AS day, count(*) AS count, posts.status, posts.is_public FROM public.posts WHERE ((posts.kind = 'post'::public.post_kind) AND (posts.trashed_at IS NULL)) GROUP BY (date_trunc('day'::text, posts.updated_at, 'UTC'::text)), posts.status, posts.is_public UNION ALL SELECT post_tallies.start, (- post_tallies.count), post_tallies.status, post_tallies.is_public FROM public.post_tallies WHERE (post_tallies.span = 'day'::text)) both_sides));


--
-- Name: relearn_words(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.relearn_words() RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
BEGIN
	DELETE FROM search_words;
	PERFORM learn_words(ARRAY(SELECT DISTINCT unnest(written_words(title COLLATE "C", body, format, search_text)) FROM posts));
END $$;


--
-- Name: relevance(text, text[], text[], text[], text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.relevance(search_text text, starts text[], whole text[], typed text[], phrase text) RETURNS integer
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE
	-- Joining makes one uncompressed copy.
	spaced text := search_text || '';
	title text := split_part(spaced, '  ', 1) || ' ';
	score integer := CASE WHEN strpos(title, phrase) > 0 THEN 50000 WHEN strpos(spaced, phrase) > 0 THEN 10000 ELSE 0 END;
	uses real;
BEGIN
	FOR term IN 1..cardinality(starts) LOOP
		uses := (octet_length(spaced) - octet_length(replace(spaced, starts[term], ''))) / greatest(octet_length(starts[term]), 1);
		score := score + 1000 * uses / (uses + 0.3 + octet_length(spaced) / 5000.0)
			+ 100000 * least(length(typed[term]), 6)
				* CASE WHEN title !~ typed[term] THEN 0 WHEN title ~ whole[term] THEN 3 ELSE 2 END;
	END LOOP;
	RETURN score;
END $$;


--
-- Name: site_values; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.site_values (
    name text NOT NULL,
    value text NOT NULL
);


--
-- Name: search_language(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.search_language() RETURNS regconfig
    LANGUAGE sql STABLE PARALLEL SAFE
    RETURN (('pg_catalog.'::text || COALESCE((SELECT site_values.value FROM public.site_values WHERE (site_values.name = 'search_language'::text)), 'english'::text)))::regconfig;


--
-- Name: spaced_unicode(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.spaced_unicode(original text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    SET standard_conforming_strings TO 'on'
    AS $$
DECLARE
	silent CONSTANT text := '[\u00ad\u0300-\u036f\u0591-\u05bd\u05bf-\u05c2\u05c7\u0640\u064b-\u065f\u200b-\u200d\u2060\ufe00-\ufe0f]';
	symbol CONSTANT text := '(?!#)[[:punct:]]|[\u0080-\u00bf\u00d7\u00f7\u02b9-\u02ff\u2000-\u2bff\ufeff\ufffd\U0001f000-\U0001faff]';
	unspaced CONSTANT text := '[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u30ff\u3400-\u9fff\uac00-\ud7a3\U00020000-\U000323af]';
	spaced text COLLATE "und-x-icu" := normalize(original, NFKC);
BEGIN
	spaced := regexp_replace(lower(spaced), silent, '', 'g');
	spaced := replace(replace(replace(spaced, 'أ', 'ا'), 'إ', 'ا'), 'آ', 'ا');
	spaced := regexp_replace(spaced, '(' || unspaced || ')[、。,.!?:;](?=' || unspaced || ')', E'\\1 \ue000 ', 'g');
	RETURN regexp_replace(regexp_replace(spaced, '(?:' || symbol || ')+', ' ', 'g'), unspaced, ' \& ', 'g');
END $$;


--
-- Name: spaced_words(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.spaced_words(original text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN regexp_replace(((' '::text || replace(replace(replace(CASE WHEN (octet_length(original) = length(original)) THEN lower((original COLLATE "C")) ELSE public.spaced_unicode(original) END, 'c++'::text, 'cplusplus '::text), 'c#'::text, 'csharp '::text), 'f#'::text, 'fsharp '::text)) || ' '::text), '[\x01-/:-@[-`{-\x7f]{2,}|[\x01-\x1f!-/:-@[-`{-\x7f]'::text, ' '::text, 'g'::text);


--
-- Name: start_of(text[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.start_of(forms text[]) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE start text := forms[1];
BEGIN
	FOR place IN 2..cardinality(forms) LOOP
		WHILE NOT starts_with(forms[place], start) LOOP start := left(start, -1); END LOOP;
	END LOOP;
	RETURN start;
END $$;


--
-- Name: stems_of(text, regconfig); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.stems_of(word text, language regconfig) RETURNS SETOF text
    LANGUAGE sql IMMUTABLE ROWS 1 PARALLEL SAFE
    BEGIN ATOMIC
 SELECT DISTINCT public.fold_text((tsvector_to_array(to_tsvector(stems_of.language, spellings.spelling)))[1]) AS fold_text
    FROM ( SELECT (stems_of.word COLLATE "C") AS word
         UNION
          SELECT public.fold_text(stems_of.word) AS fold_text) spellings(spelling);
END;


--
-- Name: tag_id(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.tag_id(wanted text) RETURNS integer
    LANGUAGE plpgsql IMMUTABLE
    AS $$
BEGIN
	RETURN coalesce((SELECT id FROM tags WHERE slug = wanted), (SELECT tag_id FROM tag_redirects WHERE slug = wanted), 0);
END $$;


--
-- Name: tags_json(bigint); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.tags_json(post bigint) RETURNS json
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
BEGIN
	RETURN to_json(ARRAY(
		SELECT (SELECT tags FROM tags WHERE id = tag_id) FROM post_tags WHERE post_id = post ORDER BY position));
END $$;


--
-- Name: tallied_posts(timestamp with time zone[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.tallied_posts(bounds timestamp with time zone[]) RETURNS TABLE(status public.post_status, is_public boolean, updated_at timestamp with time zone, weight bigint)
    LANGUAGE plpgsql STABLE
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    AS $$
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


--
-- Name: tally_posts(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.tally_posts() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'public'
    AS $$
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


--
-- Name: trigrams_in(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.trigrams_in(folded text) RETURNS tsvector
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN array_to_tsvector(ARRAY(SELECT substr(folded, generate_series(1, length(folded)), 3) AS substr));


--
-- Name: trigrams_of(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.trigrams_of(words text) RETURNS tsquery
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE folded text := fold_text(words);
BEGIN
	RETURN (
		SELECT string_agg(array_to_tsvector(ARRAY[substr(folded, start, 3)])::text, ' & ')
			|| CASE WHEN length(folded) < 3 THEN ':*' ELSE '' END
		FROM generate_series(1, greatest(length(folded) - 2, 1)) AS start
	)::tsquery;
END $$;


--
-- Name: with_literals_shielded(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.with_literals_shielded(markdown text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $_$
DECLARE
	fenced CONSTANT text := '```+[^`\n]*(\n(?:[^`]|`[^`]|``[^`])*)(?:```+|`*$)|~~~+[^~\n]*(\n(?:[^~]|~[^~]|~~[^~])*)(?:~~~+|~*$)';
	-- An indented line that has a link is more likely to be part of a list.
	indented CONSTANT text := '(\n(?:\n(?:    |\t)(?:[^]\n]|\](?![[(]))*(?=\n|$))+)';
	span CONSTANT text := '``((?:[^`\n]|`[^`\n]|\n[^`\n])+)``|`((?:[^`\n]|\n[^`\n])+)`';
	others CONSTANT text := '\\([!-/:-@[-`{-~])|<([a-z]+:[^\s<>]+|[^\s<>@]+@[^\s<>]+)>';
	parts text[] := string_to_array(regexp_replace(
		replace(markdown, E'\x01', ''), concat_ws('|', fenced, indented, span, others), E'\x01\\1\\2\\3\\4\\5\\6\\7\x01', 'g'), E'\x01');
BEGIN
	RETURN (
		SELECT string_agg(CASE WHEN place % 2 = 0 THEN translate(part, '<>&[]*_|#~', '﹤﹥﹠﹇﹈﹡﹍︱﹟﹏') ELSE part END, '' ORDER BY place)
		FROM unnest(parts) WITH ORDINALITY AS split (part, place));
END $_$;


--
-- Name: without_entities(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.without_entities(html text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (SELECT string_agg(CASE WHEN ((parts.part[1] IS NOT NULL) OR (parts.part[2] IS NOT NULL)) THEN (SELECT CASE WHEN (((code.code >= 32) AND (code.code <= 55295)) OR ((code.code >= 57344) AND (code.code <= 1114111))) THEN chr(code.code) ELSE ' '::text END AS "case" FROM COALESCE((parts.part[1])::integer, ((('x'::text || lpad(parts.part[2], 8, '0'::text)))::bit(32))::integer) code(code)) WHEN (parts.part[3] IS NULL) THEN parts.part[4] WHEN (parts.part[3] ~ '^[A-Za-z](acute|grave|circ|uml|tilde|cedil|ring|caron|slash)$'::text) THEN ("left"(parts.part[3], 1) || COALESCE(('{"uml": "̈", "circ": "̂", "ring": "̊", "acute": "́", "caron": "̌", "cedil": "̧", "grave": "̀", "tilde": "̃"}'::jsonb ->> substr(parts.part[3], 2)), ''::text)) ELSE COALESCE(('{"gt": ">", "lt": "<", "amp": "&", "shy": "", "apos": "’", "quot": "\"", "AElig": "Æ", "OElig": "Œ", "aelig": "æ", "ldquo": "“", "lsquo": "‘", "mdash": "—", "ndash": "–", "oelig": "œ", "rdquo": "”", "rsquo": "’", "szlig": "ß", "hellip": "…"}'::jsonb ->> parts.part[3]), chr(((ascii('α'::text) - 1) + array_position('{alpha,beta,gamma,delta,epsilon,zeta,eta,theta,iota,kappa,lambda,mu,nu,xi,omicron,pi,rho,sigmaf,sigma,tau,upsilon,phi,chi,psi,omega}'::text[], lower((parts.part[3] COLLATE "C"))))), ' '::text) END, ''::text ORDER BY parts.place) AS string_agg FROM regexp_matches(without_entities.html, '&#([0-9]{1,7});|&#[xX]([0-9a-fA-F]{1,6});|&([A-Za-z][A-Za-z0-9]+);|([^&]+|&)'::text, 'g'::text) WITH ORDINALITY parts(part, place));


--
-- Name: without_marks(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.without_marks(markdown text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $_$
DECLARE
	title CONSTANT text := $r$(?:\s+(?:"[^"]*"|'[^']*'))?$r$;
	definition CONSTANT text := '\n[ >]*\[[^][^\n][^][\n]*\]:\s*\S+' || title;
	line_marks CONSTANT text := '\n[ \t]*(?:[>#*+-]+[ \t]+)+(?:\[[ xX]\])?|\n[ \t|:=-]+(?=\n|$)';
	target CONSTANT text := '\]\((?:<[^<>\n]*>|(?:[^()\s]|\([^()\s]*\))*)' || title || '\s*\)|\]\[[^][\n]*\]';
	emphasis CONSTANT text := '\*\*+|(?<![\s0-9])\*|\*(?![\s0-9])|(?<![[:alnum:]_])_+|_+(?![[:alnum:]_])|~~';
	-- Brackets straight after a word, as in items[0], are not a link.
	subscript CONSTANT text := '((?<=[[:alnum:]])\[[^][\n]*\](?![[(]))';
BEGIN
	markdown := regexp_replace(markdown, definition || '|' || line_marks || '|\[\^[^][\s]+\]:?|\[![A-Z]+\]|!\[|\|', ' ', 'g');
	RETURN regexp_replace(markdown, concat_ws('|', subscript, target, emphasis, '[][]'), '\1', 'g');
END $_$;


--
-- Name: without_markup(text, public.body_format); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.without_markup(body text, format public.body_format) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    SET standard_conforming_strings TO 'on'
    AS $$
DECLARE
	prose text := body;
	is_markdown boolean := format = 'markdown' AND prose ~ '[]<>`~*_#|\\]|^(?:    |\t|[+-] )|\n[ \t+=-]';
BEGIN
	IF is_markdown THEN prose := public.with_literals_shielded(E'\n\n' || replace(prose, E'\r', '')); END IF;
	prose := public.without_tags(prose);
	IF is_markdown THEN prose := public.without_marks(prose COLLATE "und-x-icu"); END IF;
	IF strpos(prose, '&') > 0 THEN prose := public.without_entities(prose); END IF;
	RETURN CASE WHEN is_markdown THEN translate(prose, '﹤﹥﹠﹇﹈﹡﹍︱﹟﹏', '<>&[]*_|#~') ELSE prose END;
END $$;


--
-- Name: without_tags(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.without_tags(html text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $_$
DECLARE
	tag_end CONSTANT text := $r$(?:[\s/](?:[^<>"']|"[^<"]*"|'[^<']*')*|[\s/][^<>]*)?>$r$;
	comment CONSTANT text := '<!--(?:[^-]|-[^-]|--+[^->])*(?:--+>|-*$)';
	hidden CONSTANT text := '<(?:script|style|textarea|template|title|option)\M(?:[^<]|<+[^</]|'
		'</(?!script|style|textarea|template|title|option|select))*(?:</[a-z]*>?|<*$)';
	reading_aid CONSTANT text := '<r[tp]>[^<]*(?:</r[tp]>)?';
	inline CONSTANT text := '</?(?:a|abbr|b|cite|code|del|em|font|i|ins|kbd|mark|rb|ruby|s|small|span|strong|sub|tt|u|wbr)';
BEGIN
	IF strpos(html, '<') = 0 THEN RETURN html; END IF;
	html := regexp_replace(html, comment || '|' || hidden, ' ', 'gi');
	html := regexp_replace(html, reading_aid || '|' || inline || tag_end, '', 'gi');
	RETURN regexp_replace(html, '</?[a-z][a-z0-9-]*' || tag_end, ' ', 'gi');
END $_$;


--
-- Name: words_in(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.words_in(spaced text) RETURNS tsvector
    LANGUAGE plpgsql IMMUTABLE COST 5000 PARALLEL SAFE
    AS $$
DECLARE words text[] := array_remove(string_to_array(spaced, ' '), '');
BEGIN
	IF octet_length(spaced) >= 1000000 THEN
		words := ARRAY(SELECT word FROM (
			SELECT word, sum(octet_length(word)) OVER (ORDER BY min(place)) AS bytes
			FROM unnest(words) WITH ORDINALITY AS listed (word, place) WHERE octet_length(word) < 1000 GROUP BY word
		) AS different WHERE bytes < 1000000);
	ELSIF octet_length(spaced) >= 1000 THEN
		words := ARRAY(SELECT word FROM unnest(words) AS word WHERE octet_length(word) < 1000);
	END IF;
	RETURN array_to_tsvector(words);
END $$;


--
-- Name: words_of_post(text, text, public.body_format); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.words_of_post(title text, body text, format public.body_format) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (public.spaced_words(title) || public.spaced_words(public.without_markup(body, format)));


--
-- Name: written_words(text, text, public.body_format, text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.written_words(title text, body text, format public.body_format, search_text text) RETURNS text[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN string_to_array((CASE WHEN ((title || body) ~ '[\u00c0-\u1fff]|&[#A-Za-z]\w{3}'::text) THEN public.words_of_post(title, body, format) ELSE search_text END COLLATE "C"), ' '::text);


--
-- Name: __drizzle_migrations; Type: TABLE; Schema: drizzle; Owner: -
--

CREATE TABLE drizzle.__drizzle_migrations (
    id integer NOT NULL,
    hash text NOT NULL,
    created_at bigint
);


--
-- Name: __drizzle_migrations_id_seq; Type: SEQUENCE; Schema: drizzle; Owner: -
--

CREATE SEQUENCE drizzle.__drizzle_migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: __drizzle_migrations_id_seq; Type: SEQUENCE OWNED BY; Schema: drizzle; Owner: -
--

ALTER SEQUENCE drizzle.__drizzle_migrations_id_seq OWNED BY drizzle.__drizzle_migrations.id;


--
-- Name: author_redirects; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.author_redirects (
    slug text NOT NULL COLLATE pg_catalog."C",
    author_id integer NOT NULL
);


--
-- Name: authors; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.authors (
    id integer NOT NULL,
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL
);


--
-- Name: authors_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.authors ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.authors_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: credentials; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.credentials (
    id text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    user_id text NOT NULL,
    account_id text NOT NULL,
    provider_id text NOT NULL,
    password text,
    access_token text,
    refresh_token text,
    id_token text,
    access_token_expires_at timestamp with time zone,
    refresh_token_expires_at timestamp with time zone,
    scope text
);


--
-- Name: image_variants; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.image_variants (
    image_name text NOT NULL COLLATE pg_catalog."C",
    width integer NOT NULL,
    media_type text NOT NULL,
    content bytea NOT NULL
);
ALTER TABLE ONLY public.image_variants ALTER COLUMN content SET STORAGE EXTERNAL;


--
-- Name: images; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.images (
    name text NOT NULL COLLATE pg_catalog."C",
    content bytea NOT NULL,
    stored_at timestamp with time zone DEFAULT now() NOT NULL,
    width integer,
    height integer,
    is_resizable boolean DEFAULT false NOT NULL
);
ALTER TABLE ONLY public.images ALTER COLUMN content SET STORAGE EXTERNAL;


--
-- Name: list_redirects; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.list_redirects (
    path text NOT NULL COLLATE pg_catalog."C",
    target text NOT NULL
);


--
-- Name: pending_changes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pending_changes (
    post_id bigint NOT NULL,
    revision integer DEFAULT 1 NOT NULL,
    saved_at timestamp with time zone DEFAULT now() NOT NULL,
    fields jsonb NOT NULL
);


--
-- Name: post_images; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.post_images (
    post_id bigint NOT NULL,
    image_name text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: post_tags; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.post_tags (
    post_id bigint NOT NULL,
    tag_id integer NOT NULL,
    "position" smallint DEFAULT 0 NOT NULL
);


--
-- Name: post_versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.post_versions (
    post_id bigint NOT NULL,
    revision integer NOT NULL,
    saved_at timestamp with time zone NOT NULL,
    title text NOT NULL,
    author text,
    tags text[] NOT NULL,
    body text NOT NULL,
    description text,
    cover text
);


--
-- Name: posts_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.posts ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.posts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: preview_links; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.preview_links (
    post_id bigint NOT NULL,
    token text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: redirects; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.redirects (
    path text NOT NULL COLLATE pg_catalog."C",
    post_id bigint NOT NULL
);


--
-- Name: saved_filters; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.saved_filters (
    user_id text NOT NULL,
    name text NOT NULL,
    query text NOT NULL
);


--
-- Name: search_words; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.search_words (
    word text NOT NULL COLLATE pg_catalog."C",
    stem text COLLATE pg_catalog."C"
);


--
-- Name: sessions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sessions (
    id text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    user_id text NOT NULL,
    token text NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    ip_address text,
    user_agent text
);


--
-- Name: sign_in_attempts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sign_in_attempts (
    key text NOT NULL,
    count integer DEFAULT 1 NOT NULL,
    since timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: tag_redirects; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tag_redirects (
    slug text NOT NULL COLLATE pg_catalog."C",
    tag_id integer NOT NULL
);


--
-- Name: tags; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tags (
    id integer NOT NULL,
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL
);


--
-- Name: tags_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.tags ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.tags_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: users; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.users (
    id text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    name text NOT NULL,
    email text NOT NULL,
    email_verified boolean DEFAULT false NOT NULL,
    image text
);


--
-- Name: verifications; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.verifications (
    id text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    identifier text NOT NULL,
    value text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: __drizzle_migrations id; Type: DEFAULT; Schema: drizzle; Owner: -
--

ALTER TABLE ONLY drizzle.__drizzle_migrations ALTER COLUMN id SET DEFAULT nextval('drizzle.__drizzle_migrations_id_seq'::regclass);


--
-- Data for Name: __drizzle_migrations; Type: TABLE DATA; Schema: drizzle; Owner: -
--

INSERT INTO drizzle.__drizzle_migrations VALUES (1, 'd69ea27902749448acf9dacc55a65d53c01f036693c051d1961e1859f48d9ad2', 1797829123070);
INSERT INTO drizzle.__drizzle_migrations VALUES (2, '5275e4b842fba6e9d8ff09e5e590cb303043936fcde7a4351f96f8209d770cc3', 1797838316231);
INSERT INTO drizzle.__drizzle_migrations VALUES (3, 'f9a7f3d6ffa59187bd81ce7f8ef1b2bd4c6360dcb52ed2891ce02e717000c3ae', 1797840616765);
INSERT INTO drizzle.__drizzle_migrations VALUES (4, 'a8b315fb21a709fce53081a3e0ba6581d47fca76dcef88e8497567e84afb1858', 1797868524256);
INSERT INTO drizzle.__drizzle_migrations VALUES (5, 'c5fa63d1a8a4fe488892010f18f0015f1dbe0b95290f98edac1e3c7a29c9e13c', 1797981139138);
INSERT INTO drizzle.__drizzle_migrations VALUES (6, 'b1999d6ea9e21ecc7b254f3c5857aaa2371cdd8b0a97d55e3e4e7e41a298a1c5', 1798010592496);
INSERT INTO drizzle.__drizzle_migrations VALUES (7, 'fee8e8a54166f952b67aed1decd1ee5005cf8791a83bc0c34440e523957be5dc', 1798094651202);
INSERT INTO drizzle.__drizzle_migrations VALUES (8, '6e1882541a532d336b92bcc7f14385b67abc8b8bd194e9934910cc56c1fb1735', 1798107080580);
INSERT INTO drizzle.__drizzle_migrations VALUES (9, 'e453ebd95b88fb003752dc923f32053e8c9c4286b063da3465e7c381a69747c2', 1798109796325);
INSERT INTO drizzle.__drizzle_migrations VALUES (10, '6ef967b3f0610a48d7fbd1922a9133c42fe62a44ff2fc367bfb59d8523a2236c', 1798122711356);
INSERT INTO drizzle.__drizzle_migrations VALUES (11, 'a035ec41ab61960be268748cd228eef9e680a0633a44ecdc4ae33b43b96cbc6e', 1798123174008);
INSERT INTO drizzle.__drizzle_migrations VALUES (12, '6cd7dfbd5869060ba18c7fb56e8e914d0259797306318c2d75e23b4219c1789a', 1798123715460);
INSERT INTO drizzle.__drizzle_migrations VALUES (13, 'f37aa12b7c2ffd7260bc45206d3ed017023701a51a8fda92cc2defd05d7641af', 1798129586610);


--
-- Data for Name: author_redirects; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.author_redirects VALUES ('zoe-brandt', 2);


--
-- Data for Name: authors; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.authors OVERRIDING SYSTEM VALUE VALUES (1, 'ada-quay', 'Ada Quay');
INSERT INTO public.authors OVERRIDING SYSTEM VALUE VALUES (2, 'zoe-marsh', 'Zoë Marsh');
INSERT INTO public.authors OVERRIDING SYSTEM VALUE VALUES (3, 'zoe-brandt', 'Zoe Brandt');


--
-- Data for Name: credentials; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.credentials VALUES ('qmvnuisLmFfOzPOEnJo5eeI2PEaebm7x', '2026-12-25 04:42:12.204+00', '2026-12-25 04:42:12.204+00', 'h2WYCahNbnVWZziLTvtpzjFhtxizoJrJ', 'h2WYCahNbnVWZziLTvtpzjFhtxizoJrJ', 'credential', 'c723243226cf78647424b2703553c101:38dc955f84f90674ada80b9a6e1ac4cd72d09f9d88cb31dbe06bfb77e82297f18cba148b6d8042deb0dde68b24c487f0fb682aa68a10d45890a011dfe3bafd6d', NULL, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: image_variants; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: images; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.images VALUES ('eb98e7e8f15d447786930b4ac3eb0f50.png', '\x89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c63600700000900082023c38c0000000049454e44ae426082', '2026-12-25 04:42:13.771413+00', 1, 1, true);
INSERT INTO public.images VALUES ('57973b30cf8ec516596bcdfb8a04ae54.png', '\x89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c63e00000000a0009c07197090000000049454e44ae426082', '2026-12-25 04:42:13.781589+00', 1, 1, true);
INSERT INTO public.images VALUES ('746dc489db4febabdf6b5f6e8fc44b0b.png', '\x89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c63e00400000b000ac32bee920000000049454e44ae426082', '2026-12-25 04:42:14.164007+00', 1, 1, true);


--
-- Data for Name: list_redirects; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: pending_changes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.pending_changes VALUES (2, 1, '2026-12-25 04:42:13.982032+00', '{"body": "A berth costs €5.", "tags": "Sea, \"Ropes, knots\", Harbour"}');


--
-- Data for Name: post_images; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_images VALUES (1, 'eb98e7e8f15d447786930b4ac3eb0f50.png');
INSERT INTO public.post_images VALUES (1, '57973b30cf8ec516596bcdfb8a04ae54.png');


--
-- Data for Name: post_tags; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_tags VALUES (1, 1, 0);
INSERT INTO public.post_tags VALUES (1, 2, 1);
INSERT INTO public.post_tags VALUES (2, 1, 0);
INSERT INTO public.post_tags VALUES (2, 3, 1);
INSERT INTO public.post_tags VALUES (2, 4, 2);
INSERT INTO public.post_tags VALUES (3, 5, 0);
INSERT INTO public.post_tags VALUES (4, 2, 0);
INSERT INTO public.post_tags VALUES (6, 1, 0);
INSERT INTO public.post_tags VALUES (7, 6, 0);


--
-- Data for Name: post_tallies; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_tallies VALUES ('2026-12-25 00:00:00+00', 1, 'archived', false, 'day');
INSERT INTO public.post_tallies VALUES ('2026-12-01 00:00:00+00', 1, 'archived', false, 'month');
INSERT INTO public.post_tallies VALUES ('2026-12-25 00:00:00+00', 2, 'draft', false, 'day');
INSERT INTO public.post_tallies VALUES ('2026-12-01 00:00:00+00', 2, 'draft', false, 'month');
INSERT INTO public.post_tallies VALUES ('2026-12-25 00:00:00+00', 2, 'published', true, 'day');
INSERT INTO public.post_tallies VALUES ('2026-12-01 00:00:00+00', 2, 'published', true, 'month');


--
-- Data for Name: post_versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_versions VALUES (1, 1, '2026-12-25 04:42:13.794+00', 'Low tide', 'Ada Quay', '{Sea,Boats}', 'The sandbar shows at noon.', NULL, NULL);
INSERT INTO public.post_versions VALUES (1, 2, '2026-12-25 04:42:13.876+00', 'Low tide', 'Ada Quay', '{Sea,Boats}', 'The sandbar shows at one.', NULL, NULL);


--
-- Data for Name: posts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.posts VALUES (1, '2024-03-04 09:30:00+00', '2026-12-25 04:42:13.914672+00', DEFAULT, 'published', 'markdown', 1, false, DEFAULT, NULL, DEFAULT, 'spring-tide', 'Spring tide', 'The sandbar shows all day.

![The sandbar](/images/eb98e7e8f15d447786930b4ac3eb0f50.png)', 3, '{1,2}', DEFAULT, 'post', 'The lowest water of the year.', '/images/57973b30cf8ec516596bcdfb8a04ae54.png', NULL, NULL, false, false, 'low-tide', NULL);
INSERT INTO public.posts VALUES (2, '2024-05-06 12:00:00+00', '2026-12-25 04:42:13.958723+00', DEFAULT, 'published', 'markdown', 2, false, DEFAULT, NULL, DEFAULT, 'harbour-dues', 'Harbour dues', 'A berth costs €4.', 1, '{4,3,1}', DEFAULT, 'post', NULL, NULL, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.posts VALUES (3, NULL, '2026-12-25 04:42:13.995609+00', DEFAULT, 'draft', 'markdown', 1, false, DEFAULT, NULL, DEFAULT, 'cafe-notes', 'Café notes', 'Tea	and a bun \ 茶', 1, '{5}', DEFAULT, 'post', NULL, NULL, NULL, NULL, true, true, NULL, NULL);
INSERT INTO public.posts VALUES (4, NULL, '2026-12-25 04:42:14.018448+00', DEFAULT, 'draft', 'markdown', 1, false, DEFAULT, NULL, DEFAULT, 'regatta', 'Regatta', 'The race starts at the buoy.', 1, '{2}', DEFAULT, 'post', NULL, NULL, '2999-06-01 08:00:00+00', NULL, true, true, NULL, NULL);
INSERT INTO public.posts VALUES (5, '2024-01-02 10:00:00+00', '2026-12-25 04:42:14.033982+00', DEFAULT, 'published', 'html', NULL, false, DEFAULT, NULL, DEFAULT, 'about', 'About', '<p>Notes from the quay.</p>', 1, '{}', DEFAULT, 'page', NULL, NULL, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.posts VALUES (7, NULL, '2026-12-25 04:42:14.106946+00', DEFAULT, 'archived', 'markdown', 1, false, DEFAULT, NULL, DEFAULT, 'fish-market', 'Fish market', 'It closed in May.', 1, '{6}', DEFAULT, 'post', NULL, NULL, NULL, NULL, true, true, NULL, NULL);
INSERT INTO public.posts VALUES (6, '2024-02-03 11:00:00+00', '2026-12-25 04:42:14.046627+00', DEFAULT, 'published', 'markdown', 1, false, DEFAULT, NULL, DEFAULT, 'lost-oar', 'Lost oar', 'It was found.', 2, '{1}', DEFAULT, 'post', NULL, NULL, NULL, '2026-12-25 04:42:14.147547+00', false, false, NULL, NULL);


--
-- Data for Name: preview_links; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.preview_links VALUES (1, 'N4lfHCpC7CxXepqZZW1EYyg3VKuLLLq8');
INSERT INTO public.preview_links VALUES (3, 'UXN4MQTcwZlovB6xR0mKEzu7W6xg5-nm');


--
-- Data for Name: redirects; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.redirects VALUES ('/posts/low-tide', 1);


--
-- Data for Name: saved_filters; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.saved_filters VALUES ('h2WYCahNbnVWZziLTvtpzjFhtxizoJrJ', 'Under sail', 'scopes[]=published&scopes[][tagged]=sailing');


--
-- Data for Name: search_words; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.search_words VALUES ('at', NULL);
INSERT INTO public.search_words VALUES ('shows', 'show');
INSERT INTO public.search_words VALUES ('noon', 'noon');
INSERT INTO public.search_words VALUES ('low', 'low');
INSERT INTO public.search_words VALUES ('tide', 'tide');
INSERT INTO public.search_words VALUES ('the', NULL);
INSERT INTO public.search_words VALUES ('sandbar', 'sandbar');
INSERT INTO public.search_words VALUES ('one', 'one');
INSERT INTO public.search_words VALUES ('day', 'day');
INSERT INTO public.search_words VALUES ('spring', 'spring');
INSERT INTO public.search_words VALUES ('all', NULL);
INSERT INTO public.search_words VALUES ('dues', 'due');
INSERT INTO public.search_words VALUES ('a', NULL);
INSERT INTO public.search_words VALUES ('costs', 'cost');
INSERT INTO public.search_words VALUES ('harbour', 'harbour');
INSERT INTO public.search_words VALUES ('berth', 'berth');
INSERT INTO public.search_words VALUES ('bun', 'bun');
INSERT INTO public.search_words VALUES ('茶', '茶');
INSERT INTO public.search_words VALUES ('notes', 'note');
INSERT INTO public.search_words VALUES ('tea', 'tea');
INSERT INTO public.search_words VALUES ('and', NULL);
INSERT INTO public.search_words VALUES ('café', 'cafe');
INSERT INTO public.search_words VALUES ('regatta', 'regatta');
INSERT INTO public.search_words VALUES ('buoy', 'buoy');
INSERT INTO public.search_words VALUES ('starts', 'start');
INSERT INTO public.search_words VALUES ('race', 'race');
INSERT INTO public.search_words VALUES ('about', NULL);
INSERT INTO public.search_words VALUES ('quay', 'quay');
INSERT INTO public.search_words VALUES ('from', NULL);
INSERT INTO public.search_words VALUES ('lost', 'lost');
INSERT INTO public.search_words VALUES ('it', NULL);
INSERT INTO public.search_words VALUES ('oar', 'oar');
INSERT INTO public.search_words VALUES ('was', NULL);
INSERT INTO public.search_words VALUES ('found', 'found');
INSERT INTO public.search_words VALUES ('fish', 'fish');
INSERT INTO public.search_words VALUES ('closed', 'close');
INSERT INTO public.search_words VALUES ('may', 'may');
INSERT INTO public.search_words VALUES ('market', 'market');
INSERT INTO public.search_words VALUES ('in', NULL);
INSERT INTO public.search_words VALUES ('scrap', 'scrap');


--
-- Data for Name: sessions; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: sign_in_attempts; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: site_values; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.site_values VALUES ('session_secret', 'fgfWH2mfOMMfS4kFSgbu18XU7yaV9OAtjHRhVn--YB4');
INSERT INTO public.site_values VALUES ('post_deleted', 'true');
INSERT INTO public.site_values VALUES ('title', 'The Quay');
INSERT INTO public.site_values VALUES ('description', 'Tides and boats.');
INSERT INTO public.site_values VALUES ('links', '[{"label":"About","address":"/about"},{"label":"Write","address":"mailto:ada@example.com"}]');
INSERT INTO public.site_values VALUES ('icon', '746dc489db4febabdf6b5f6e8fc44b0b.png');


--
-- Data for Name: tag_redirects; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tag_redirects VALUES ('boats', 2);
INSERT INTO public.tag_redirects VALUES ('food', 5);


--
-- Data for Name: tags; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (1, 'sea', 'Sea');
INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (3, 'ropes-knots', 'Ropes, knots');
INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (4, 'money', 'Money');
INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (2, 'sailing', 'Sailing');
INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (5, 'meals', 'Meals');
INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (6, 'food', 'Food');
INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (7, 'boats', 'Boats');


--
-- Data for Name: users; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.users VALUES ('h2WYCahNbnVWZziLTvtpzjFhtxizoJrJ', '2026-12-25 04:42:12.195+00', '2026-12-25 04:42:12.195+00', 'Ada Quay', 'ada@example.com', false, NULL);


--
-- Data for Name: verifications; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Name: __drizzle_migrations_id_seq; Type: SEQUENCE SET; Schema: drizzle; Owner: -
--

SELECT pg_catalog.setval('drizzle.__drizzle_migrations_id_seq', 13, true);


--
-- Name: authors_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.authors_id_seq', 3, true);


--
-- Name: posts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.posts_id_seq', 8, true);


--
-- Name: tags_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.tags_id_seq', 7, true);


--
-- Name: author_redirects author_redirects_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.author_redirects
    ADD CONSTRAINT author_redirects_pkey PRIMARY KEY (slug);


--
-- Name: authors authors_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.authors
    ADD CONSTRAINT authors_pkey PRIMARY KEY (id);


--
-- Name: authors authors_slug_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.authors
    ADD CONSTRAINT authors_slug_unique UNIQUE (slug);


--
-- Name: credentials credentials_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (id);


--
-- Name: image_variants image_variants_image_name_width_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.image_variants
    ADD CONSTRAINT image_variants_image_name_width_pk PRIMARY KEY (image_name, width);


--
-- Name: images images_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.images
    ADD CONSTRAINT images_pkey PRIMARY KEY (name);


--
-- Name: list_redirects list_redirects_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.list_redirects
    ADD CONSTRAINT list_redirects_pkey PRIMARY KEY (path);


--
-- Name: pending_changes pending_changes_post_id_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pending_changes
    ADD CONSTRAINT pending_changes_post_id_pk PRIMARY KEY (post_id);


--
-- Name: post_images post_images_post_id_image_name_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_images
    ADD CONSTRAINT post_images_post_id_image_name_pk PRIMARY KEY (post_id, image_name);


--
-- Name: post_tags post_tags_post_id_tag_id_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_tags
    ADD CONSTRAINT post_tags_post_id_tag_id_pk PRIMARY KEY (post_id, tag_id);


--
-- Name: post_versions post_versions_post_id_revision_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_versions
    ADD CONSTRAINT post_versions_post_id_revision_pk PRIMARY KEY (post_id, revision);


--
-- Name: posts posts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.posts
    ADD CONSTRAINT posts_pkey PRIMARY KEY (id);


--
-- Name: preview_links preview_links_post_id_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.preview_links
    ADD CONSTRAINT preview_links_post_id_pk PRIMARY KEY (post_id);


--
-- Name: preview_links preview_links_token_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.preview_links
    ADD CONSTRAINT preview_links_token_unique UNIQUE (token);


--
-- Name: redirects redirects_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.redirects
    ADD CONSTRAINT redirects_pkey PRIMARY KEY (path);


--
-- Name: saved_filters saved_filters_user_id_name_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.saved_filters
    ADD CONSTRAINT saved_filters_user_id_name_pk PRIMARY KEY (user_id, name);


--
-- Name: sessions sessions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);


--
-- Name: sessions sessions_token_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_token_unique UNIQUE (token);


--
-- Name: sign_in_attempts sign_in_attempts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_in_attempts
    ADD CONSTRAINT sign_in_attempts_pkey PRIMARY KEY (key);


--
-- Name: site_values site_values_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.site_values
    ADD CONSTRAINT site_values_pkey PRIMARY KEY (name);


--
-- Name: tag_redirects tag_redirects_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tag_redirects
    ADD CONSTRAINT tag_redirects_pkey PRIMARY KEY (slug);


--
-- Name: tags tags_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_pkey PRIMARY KEY (id);


--
-- Name: tags tags_slug_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_slug_unique UNIQUE (slug);


--
-- Name: users users_email_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_unique UNIQUE (email);


--
-- Name: users users_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);


--
-- Name: verifications verifications_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.verifications
    ADD CONSTRAINT verifications_pkey PRIMARY KEY (id);


--
-- Name: post_images_by_image; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX post_images_by_image ON public.post_images USING btree (image_name);


--
-- Name: post_tags_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX post_tags_by_tag ON public.post_tags USING btree (tag_id, post_id);


--
-- Name: post_tallies_by_start; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX post_tallies_by_start ON public.post_tallies USING btree (span, start);


--
-- Name: posts_by_author; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_author ON public.posts USING btree (author_id, status, is_public, updated_at, id, tag_ids, search_title) WHERE ((author_id IS NOT NULL) AND (kind = 'post'::public.post_kind) AND (trashed_at IS NULL));


--
-- Name: posts_by_date; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_date ON public.posts USING btree (listed_at, id, is_public, status, updated_at, author_id) WHERE ((kind = 'post'::public.post_kind) AND (trashed_at IS NULL));


--
-- Name: posts_by_feed_slug; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_feed_slug ON public.posts USING btree (feed_slug) WHERE (feed_slug IS NOT NULL);


--
-- Name: posts_by_lot; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_lot ON public.posts USING btree (public.lot_of(id), id, status, is_public, updated_at, author_id, tag_ids, search_title, kind, trashed_at) WHERE (public.lot_of(id) < 1024);


--
-- Name: posts_by_month_and_date; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_month_and_date ON public.posts USING btree (public.month_of(updated_at), listed_at);


--
-- Name: posts_by_schedule; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_schedule ON public.posts USING btree (scheduled_at) WHERE (scheduled_at IS NOT NULL);


--
-- Name: posts_by_status_and_date; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_status_and_date ON public.posts USING btree (status, listed_at, id, is_public, updated_at, author_id) WHERE ((kind = 'post'::public.post_kind) AND (trashed_at IS NULL));


--
-- Name: posts_by_status_and_update; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_status_and_update ON public.posts USING btree (status, is_public, updated_at, id, author_id, tag_ids, search_title) WHERE ((kind = 'post'::public.post_kind) AND (trashed_at IS NULL));


--
-- Name: posts_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_tag ON public.posts USING gin (tag_ids);


--
-- Name: posts_by_title; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_title ON public.posts USING btree (title, id, is_public, status, updated_at, author_id) WHERE ((kind = 'post'::public.post_kind) AND (trashed_at IS NULL));


--
-- Name: posts_by_trigram; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_trigram ON public.posts USING gin (public.trigrams_in(search_title));


--
-- Name: posts_by_update; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_update ON public.posts USING btree (updated_at, id, is_public, status, author_id, tag_ids, search_title) WHERE ((kind = 'post'::public.post_kind) AND (trashed_at IS NULL));


--
-- Name: posts_by_word; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_word ON public.posts USING gin (public.words_in(search_text));


--
-- Name: posts_import_key_unique; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX posts_import_key_unique ON public.posts USING btree (import_key) WHERE (trashed_at IS NULL);


--
-- Name: posts_in_trash; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_in_trash ON public.posts USING btree (trashed_at) WHERE (trashed_at IS NOT NULL);


--
-- Name: posts_not_samples; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_not_samples ON public.posts USING btree (is_sample) WHERE (NOT is_sample);


--
-- Name: posts_pages; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_pages ON public.posts USING btree (id) WHERE (kind = 'page'::public.post_kind);


--
-- Name: posts_slug_unique; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX posts_slug_unique ON public.posts USING btree (slug, kind) WHERE (trashed_at IS NULL);


--
-- Name: redirects_by_post; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX redirects_by_post ON public.redirects USING btree (post_id);


--
-- Name: search_words_by_stem; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX search_words_by_stem ON public.search_words USING btree (stem);


--
-- Name: search_words_by_word; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX search_words_by_word ON public.search_words USING btree (word);


--
-- Name: sessions_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX sessions_by_user ON public.sessions USING btree (user_id);


--
-- Name: posts_status_and_visibility; Type: STATISTICS; Schema: public; Owner: -
--

CREATE STATISTICS public.posts_status_and_visibility (mcv) ON status, is_public FROM public.posts;


--
-- Name: post_tags copy_deleted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER copy_deleted AFTER DELETE ON public.post_tags REFERENCING OLD TABLE AS old_links FOR EACH STATEMENT EXECUTE FUNCTION public.copy_tag_ids();


--
-- Name: post_tags copy_inserted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER copy_inserted AFTER INSERT ON public.post_tags REFERENCING NEW TABLE AS new_links FOR EACH STATEMENT WHEN ((NOT public.is_importing())) EXECUTE FUNCTION public.copy_tag_ids();


--
-- Name: post_tags copy_truncated; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER copy_truncated AFTER TRUNCATE ON public.post_tags FOR EACH STATEMENT EXECUTE FUNCTION public.clear_tag_ids();


--
-- Name: post_tags copy_updated; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER copy_updated AFTER UPDATE ON public.post_tags REFERENCING OLD TABLE AS old_links NEW TABLE AS new_links FOR EACH STATEMENT EXECUTE FUNCTION public.copy_tag_ids();


--
-- Name: post_tallies correct_tallies; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER correct_tallies AFTER INSERT OR TRUNCATE ON public.post_tallies FOR EACH STATEMENT WHEN (((pg_trigger_depth() = 0) AND (NOT public.is_importing()))) EXECUTE FUNCTION public.correct_tallies();


--
-- Name: posts learn_inserted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER learn_inserted AFTER INSERT ON public.posts REFERENCING NEW TABLE AS new_posts FOR EACH STATEMENT EXECUTE FUNCTION public.learn_new_words();


--
-- Name: posts learn_updated; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER learn_updated AFTER UPDATE OF title, body, format ON public.posts FOR EACH ROW WHEN (((old.title <> new.title) OR (old.body <> new.body) OR (old.format <> new.format))) EXECUTE FUNCTION public.learn_new_words();


--
-- Name: posts note_post_deleted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER note_post_deleted AFTER DELETE ON public.posts REFERENCING OLD TABLE AS old_posts FOR EACH STATEMENT EXECUTE FUNCTION public.note_post_deleted();


--
-- Name: posts note_posts_truncated; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER note_posts_truncated BEFORE TRUNCATE ON public.posts FOR EACH STATEMENT EXECUTE FUNCTION public.note_posts_truncated();


--
-- Name: posts tally_deleted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER tally_deleted AFTER DELETE ON public.posts REFERENCING OLD TABLE AS old_posts FOR EACH STATEMENT EXECUTE FUNCTION public.tally_posts();


--
-- Name: posts tally_inserted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER tally_inserted AFTER INSERT ON public.posts REFERENCING NEW TABLE AS new_posts FOR EACH STATEMENT WHEN ((NOT public.is_importing())) EXECUTE FUNCTION public.tally_posts();


--
-- Name: posts tally_truncated; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER tally_truncated AFTER TRUNCATE ON public.posts FOR EACH STATEMENT EXECUTE FUNCTION public.tally_posts();


--
-- Name: posts tally_updated; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER tally_updated AFTER UPDATE ON public.posts REFERENCING OLD TABLE AS old_posts NEW TABLE AS new_posts FOR EACH STATEMENT WHEN ((NOT public.is_importing())) EXECUTE FUNCTION public.tally_posts();


--
-- Name: author_redirects author_redirects_author_id_authors_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.author_redirects
    ADD CONSTRAINT author_redirects_author_id_authors_id_fk FOREIGN KEY (author_id) REFERENCES public.authors(id) ON DELETE CASCADE;


--
-- Name: credentials credentials_user_id_users_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


--
-- Name: image_variants image_variants_image_name_images_name_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.image_variants
    ADD CONSTRAINT image_variants_image_name_images_name_fk FOREIGN KEY (image_name) REFERENCES public.images(name) ON DELETE CASCADE;


--
-- Name: pending_changes pending_changes_post_id_posts_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pending_changes
    ADD CONSTRAINT pending_changes_post_id_posts_id_fk FOREIGN KEY (post_id) REFERENCES public.posts(id) ON DELETE CASCADE;


--
-- Name: post_images post_images_image_name_images_name_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_images
    ADD CONSTRAINT post_images_image_name_images_name_fk FOREIGN KEY (image_name) REFERENCES public.images(name);


--
-- Name: post_images post_images_post_id_posts_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_images
    ADD CONSTRAINT post_images_post_id_posts_id_fk FOREIGN KEY (post_id) REFERENCES public.posts(id) ON DELETE CASCADE;


--
-- Name: post_tags post_tags_post_id_posts_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_tags
    ADD CONSTRAINT post_tags_post_id_posts_id_fk FOREIGN KEY (post_id) REFERENCES public.posts(id) ON DELETE CASCADE;


--
-- Name: post_tags post_tags_tag_id_tags_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_tags
    ADD CONSTRAINT post_tags_tag_id_tags_id_fk FOREIGN KEY (tag_id) REFERENCES public.tags(id) ON DELETE CASCADE;


--
-- Name: post_versions post_versions_post_id_posts_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post_versions
    ADD CONSTRAINT post_versions_post_id_posts_id_fk FOREIGN KEY (post_id) REFERENCES public.posts(id) ON DELETE CASCADE;


--
-- Name: posts posts_author_id_authors_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.posts
    ADD CONSTRAINT posts_author_id_authors_id_fk FOREIGN KEY (author_id) REFERENCES public.authors(id);


--
-- Name: preview_links preview_links_post_id_posts_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.preview_links
    ADD CONSTRAINT preview_links_post_id_posts_id_fk FOREIGN KEY (post_id) REFERENCES public.posts(id) ON DELETE CASCADE;


--
-- Name: redirects redirects_post_id_posts_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.redirects
    ADD CONSTRAINT redirects_post_id_posts_id_fk FOREIGN KEY (post_id) REFERENCES public.posts(id) ON DELETE CASCADE;


--
-- Name: saved_filters saved_filters_user_id_users_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.saved_filters
    ADD CONSTRAINT saved_filters_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


--
-- Name: sessions sessions_user_id_users_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


--
-- Name: tag_redirects tag_redirects_tag_id_tags_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tag_redirects
    ADD CONSTRAINT tag_redirects_tag_id_tags_id_fk FOREIGN KEY (tag_id) REFERENCES public.tags(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


