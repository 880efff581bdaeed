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
BEGIN RETURN coalesce((SELECT id FROM authors WHERE slug = wanted), 0); END $$;


--
-- Name: author_json(integer); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.author_json(wanted integer) RETURNS json
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
BEGIN RETURN (SELECT to_json(authors) FROM authors WHERE id = wanted); END $$;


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
	-- Every statement of a search asks, so this reads no more of the sample than the answer takes.
	-- Among a million posts, 99 in 100 common texts are in the first 300 rows.
	RETURN EXISTS (SELECT FROM (SELECT search_title FROM post_sample LIMIT 300) AS part WHERE search_title LIKE pattern)
		AND EXISTS (
			SELECT FROM post_sample WHERE search_title LIKE pattern
			OFFSET (SELECT floor(few / weight) FROM post_sample LIMIT 1));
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
    AS $$
BEGIN
	INSERT INTO site_values SELECT 'post_deleted', 'true' WHERE EXISTS (SELECT FROM old_posts)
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
    tag_ids integer[] DEFAULT '{}'::integer[] NOT NULL
);


--
-- Name: recount_posts(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.recount_posts() RETURNS void
    LANGUAGE sql
    RETURN public.add_to_tallies(ARRAY(SELECT ROW(both_sides.day, both_sides.count, both_sides.status, both_sides.is_public, 'day'::text)::public.post_tallies AS "row" FROM (SELECT date_trunc('day'::text, posts.updated_at, 'UTC'::text) AS day, count(*) AS count, posts.status, posts.is_public FROM public.posts GROUP BY (date_trunc('day'::text, posts.updated_at, 'UTC'::text)), posts.status, posts.is_public UNION ALL SELECT post_tallies.start, (- post_tallies.count), post_tallies.status, post_tallies.is_public FROM public.post_tallies WHERE (post_tallies.span = 'day'::text)) both_sides));


--
-- Name: tag_id(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.tag_id(wanted text) RETURNS integer
    LANGUAGE plpgsql IMMUTABLE
    AS $$
BEGIN RETURN coalesce((SELECT id FROM tags WHERE slug = wanted), 0); END $$;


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
			WHERE post.updated_at >= cut AND post.updated_at < cut + interval '24 hours';
	END LOOP;
END $$;


--
-- Name: tally_posts(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.tally_posts() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE days post_tallies[] := '{}';
BEGIN
	IF TG_OP = 'TRUNCATE' THEN DELETE FROM post_tallies; END IF;
	IF TG_OP IN ('DELETE', 'UPDATE') THEN
		days := ARRAY(
			SELECT (day, -count(*), status, is_public, 'day')::post_tallies
			FROM old_posts, date_trunc('day', updated_at, 'UTC') AS day GROUP BY day, status, is_public);
	END IF;
	IF TG_OP IN ('INSERT', 'UPDATE') THEN
		days := days || ARRAY(
			SELECT (day, count(*), status, is_public, 'day')::post_tallies
			FROM new_posts, date_trunc('day', updated_at, 'UTC') AS day GROUP BY day, status, is_public);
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
-- Name: images; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.images (
    name text NOT NULL COLLATE pg_catalog."C",
    content bytea NOT NULL
);


--
-- Name: post_images; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.post_images (
    post_id bigint NOT NULL,
    image_name text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: post_sample; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.post_sample AS
 SELECT posts.status,
    posts.is_public,
    posts.updated_at,
    posts.author_id,
    posts.tag_ids,
    posts.search_title,
    ( SELECT GREATEST((pg_class.reltuples / (1000)::double precision), (64)::double precision) AS "greatest"
           FROM pg_class
          WHERE (pg_class.oid = ('public.posts'::regclass)::oid)) AS weight
   FROM public.posts
  WHERE (public.lot_of(posts.id) < 1024)
  ORDER BY (public.lot_of(posts.id))
 LIMIT 1000;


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
    body text NOT NULL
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
-- Name: site_values; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.site_values (
    name text NOT NULL,
    value text NOT NULL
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
INSERT INTO drizzle.__drizzle_migrations VALUES (4, 'd391575d77c84eeecb2a53b0f7a5a9d5d85df1d311a9925edbb2259e23242a10', 1797868524256);
INSERT INTO drizzle.__drizzle_migrations VALUES (5, 'c5fa63d1a8a4fe488892010f18f0015f1dbe0b95290f98edac1e3c7a29c9e13c', 1797981139138);
INSERT INTO drizzle.__drizzle_migrations VALUES (6, 'b1999d6ea9e21ecc7b254f3c5857aaa2371cdd8b0a97d55e3e4e7e41a298a1c5', 1798010592496);


--
-- Data for Name: authors; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.authors OVERRIDING SYSTEM VALUE VALUES (1, 'zoe-brandt', 'Zoë Brandt');
INSERT INTO public.authors OVERRIDING SYSTEM VALUE VALUES (2, 'ada-quay', 'Ada Quay');


--
-- Data for Name: credentials; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.credentials VALUES ('FuN4SMmWtQplZ0OAXzqhLt0gOWGzRUKB', '2026-12-24 10:17:49.973+00', '2026-12-24 10:17:49.973+00', 'Jt2gDyAXXTdWXvt0NPa3pe0aksJH5tGd', 'Jt2gDyAXXTdWXvt0NPa3pe0aksJH5tGd', 'credential', '407dfeb9e1dae58b094197b23ffe86b3:e5d2effd6d745a6a97dc0950f58fcfeccb9ed078bcdfec3c4506be73f5c728830ecf28af2dcce436ae6666ca26d89df0fad9857894901dc104c5e26a29f0f265', NULL, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: images; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.images VALUES ('eb98e7e8f15d447786930b4ac3eb0f50.png', '\x89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c63600700000900082023c38c0000000049454e44ae426082');


--
-- Data for Name: post_images; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_images VALUES (3, 'eb98e7e8f15d447786930b4ac3eb0f50.png');


--
-- Data for Name: post_tags; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_tags VALUES (1, 1, 0);
INSERT INTO public.post_tags VALUES (3, 2, 0);
INSERT INTO public.post_tags VALUES (3, 1, 1);


--
-- Data for Name: post_tallies; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_tallies VALUES ('2020-03-04 00:00:00+00', 1, 'archived', false, 'day');
INSERT INTO public.post_tallies VALUES ('2021-12-31 00:00:00+00', 1, 'draft', false, 'day');
INSERT INTO public.post_tallies VALUES ('2020-03-01 00:00:00+00', 1, 'archived', false, 'month');
INSERT INTO public.post_tallies VALUES ('2021-12-01 00:00:00+00', 1, 'draft', false, 'month');
INSERT INTO public.post_tallies VALUES ('2026-12-24 00:00:00+00', 1, 'published', true, 'day');
INSERT INTO public.post_tallies VALUES ('2026-12-01 00:00:00+00', 1, 'published', true, 'month');


--
-- Data for Name: post_versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post_versions VALUES (3, 1, '2026-12-24 10:18:02.002+00', 'Low tide', 'Ada Quay', '{Sea,History}', 'The sandbar shows at noon.');


--
-- Data for Name: posts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.posts VALUES (1, '1850-01-01 12:00:00+00', '2020-03-04 05:06:07.123456+00', DEFAULT, 'archived', 'html', 1, false, DEFAULT, 'bf53f871-1d7c-9972-489b-443678fb9146', DEFAULT, 'ferry', 'The ferry timetable of 1850', '<p>Two crossings a day, <em>tide</em> permitting.</p>', 1, '{1}');
INSERT INTO public.posts VALUES (2, NULL, '2021-12-31 23:59:59+00', DEFAULT, 'draft', 'markdown', NULL, false, DEFAULT, '81788644-d975-dfae-2099-9681b1fd75eb', DEFAULT, 'café-notes', 'Café notes ☕', 'A tab	here, a backslash \N, and it''s 100% done.
\.
', 1, '{}');
INSERT INTO public.posts VALUES (3, '2026-12-24 10:18:02.018+00', '2026-12-24 10:18:02.071913+00', DEFAULT, 'published', 'markdown', 2, false, DEFAULT, NULL, DEFAULT, 'spring-tide', 'Spring tide', 'The sandbar is gone.

![Grey water](/images/eb98e7e8f15d447786930b4ac3eb0f50.png)', 2, '{1,2}');


--
-- Data for Name: redirects; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.redirects VALUES ('/1850/01/ferry.html', 1);
INSERT INTO public.redirects VALUES ('/posts/low-tide', 3);


--
-- Data for Name: saved_filters; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.saved_filters VALUES ('Jt2gDyAXXTdWXvt0NPa3pe0aksJH5tGd', 'At sea', 'scopes[]=published&scopes[][tagged]=sea');


--
-- Data for Name: sessions; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: sign_in_attempts; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: site_values; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.site_values VALUES ('session_secret', 'wyfg2ktFfk7CWVU00_L0YjoTLNA9BkzvZBm674Hwegs');
INSERT INTO public.site_values VALUES ('post_deleted', 'true');


--
-- Data for Name: tags; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (1, 'history', 'History');
INSERT INTO public.tags OVERRIDING SYSTEM VALUE VALUES (2, 'sea', 'Sea');


--
-- Data for Name: users; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.users VALUES ('Jt2gDyAXXTdWXvt0NPa3pe0aksJH5tGd', '2026-12-24 10:17:49.966+00', '2026-12-24 10:17:49.966+00', 'Ada Quay', 'ada@example.com', false, NULL);


--
-- Data for Name: verifications; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Name: __drizzle_migrations_id_seq; Type: SEQUENCE SET; Schema: drizzle; Owner: -
--

SELECT pg_catalog.setval('drizzle.__drizzle_migrations_id_seq', 6, true);


--
-- Name: authors_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.authors_id_seq', 2, true);


--
-- Name: posts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.posts_id_seq', 4, true);


--
-- Name: tags_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.tags_id_seq', 2, true);


--
-- Name: __drizzle_migrations __drizzle_migrations_pkey; Type: CONSTRAINT; Schema: drizzle; Owner: -
--

ALTER TABLE ONLY drizzle.__drizzle_migrations
    ADD CONSTRAINT __drizzle_migrations_pkey PRIMARY KEY (id);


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
-- Name: images images_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.images
    ADD CONSTRAINT images_pkey PRIMARY KEY (name);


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
-- Name: posts posts_import_key_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.posts
    ADD CONSTRAINT posts_import_key_unique UNIQUE (import_key);


--
-- Name: posts posts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.posts
    ADD CONSTRAINT posts_pkey PRIMARY KEY (id);


--
-- Name: posts posts_slug_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.posts
    ADD CONSTRAINT posts_slug_unique UNIQUE (slug);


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

CREATE INDEX posts_by_author ON public.posts USING btree (author_id, status, is_public, updated_at, id, tag_ids, search_title) WHERE (author_id IS NOT NULL);


--
-- Name: posts_by_date; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_date ON public.posts USING btree (listed_at, id, is_public, status, updated_at, author_id);


--
-- Name: posts_by_lot; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_lot ON public.posts USING btree (public.lot_of(id), id, status, is_public, updated_at, author_id, tag_ids, search_title) WHERE (public.lot_of(id) < 1024);


--
-- Name: posts_by_month_and_date; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_month_and_date ON public.posts USING btree (public.month_of(updated_at), listed_at);


--
-- Name: posts_by_status_and_date; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_status_and_date ON public.posts USING btree (status, listed_at, id, is_public, updated_at, author_id);


--
-- Name: posts_by_status_and_update; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_status_and_update ON public.posts USING btree (status, is_public, updated_at, id, author_id, tag_ids, search_title);


--
-- Name: posts_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_tag ON public.posts USING gin (tag_ids);


--
-- Name: posts_by_title; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_title ON public.posts USING btree (title, id, is_public, status, updated_at, author_id);


--
-- Name: posts_by_trigram; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_trigram ON public.posts USING gin (public.trigrams_in(search_title));


--
-- Name: posts_by_update; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_by_update ON public.posts USING btree (updated_at, id, is_public, status, author_id, tag_ids, search_title);


--
-- Name: posts_not_samples; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX posts_not_samples ON public.posts USING btree (is_sample) WHERE (NOT is_sample);


--
-- Name: redirects_by_post; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX redirects_by_post ON public.redirects USING btree (post_id);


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
-- Name: post_tags copy_updated; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER copy_updated AFTER UPDATE ON public.post_tags REFERENCING OLD TABLE AS old_links NEW TABLE AS new_links FOR EACH STATEMENT EXECUTE FUNCTION public.copy_tag_ids();


--
-- Name: posts note_post_deleted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER note_post_deleted AFTER DELETE ON public.posts REFERENCING OLD TABLE AS old_posts FOR EACH STATEMENT EXECUTE FUNCTION public.note_post_deleted();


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
-- Name: credentials credentials_user_id_users_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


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
-- PostgreSQL database dump complete
--


