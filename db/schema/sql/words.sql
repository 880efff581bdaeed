-- Full-text search: what is stored for each post, and the functions that search it.
--
-- A post's title and body are reduced to words and spaces, in the generated column search_text. So
-- "1.39.0" and "main.rs" are several words, and not the one token that PostgreSQL's parser would make
-- of each. A GIN index holds those words as they are written, which also serves a word that is still
-- being typed, and words such as "the" and "who" that stemming drops. Phrases are checked in the text.
--
-- Stemming is done once for each different word, in the table search_words, and a search looks for
-- every word there that has the same stem. Stemming each post would make an import three times as slow.
--
-- A migration that changes a function that search_text or its index calls must also rebuild them. Those
-- functions name each other with their schema, because a dump is loaded with an empty search path.

-- Text that is not all ASCII, in lower case, without the marks that only guide pronunciation, and with
-- spaces for punctuation. Scripts that do not put spaces between words, and Korean, which joins particles
-- to them, are split into characters, so that a word in those is found as a phrase. Punctuation between
-- two such characters becomes U+E000, which no phrase runs across.
CREATE FUNCTION spaced_unicode(original text) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET standard_conforming_strings = on AS $$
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

-- Text as lower-case words, with one space before and after each.
CREATE FUNCTION spaced_words(original text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN regexp_replace(
	' ' || replace(replace(replace(
		CASE WHEN octet_length(original) = length(original) THEN lower(original COLLATE "C") ELSE spaced_unicode(original) END,
	'c++', 'cplusplus '), 'c#', 'csharp '), 'f#', 'fsharp ') || ' ',
	-- Each match takes time, so this passes over a single space.
	'[\x01-/:-@[-`{-\x7f]{2,}|[\x01-\x1f!-/:-@[-`{-\x7f]', ' ', 'g');

-- Two spaces come between the title and the body, so that no phrase runs from one into the other.
CREATE FUNCTION words_of_post(title text, body text, format body_format) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN spaced_words(title) || spaced_words(without_markup(body, format));

-- The same without accents. The variable keeps `fold_text` from computing its argument three times.
CREATE FUNCTION search_text_of(title text, body text, format body_format) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE spaced text := public.words_of_post(title, body, format);
BEGIN RETURN public.fold_text(spaced); END $$;

-- It is added here, and not in posts.ts, so that no query loads it by accident.
ALTER TABLE posts ADD COLUMN search_text text COLLATE "C" NOT NULL
GENERATED ALWAYS AS (search_text_of(title, body, format)) STORED;

-- The different words of a text. A tsvector holds no very long word, and 1 MB in all, so past that the
-- later words are left out. The cost tells PostgreSQL to use the index, and not to call this for each row.
CREATE FUNCTION words_in(spaced text) RETURNS tsvector LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE COST 5000 AS $$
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

CREATE INDEX posts_by_word ON posts USING gin (words_in(search_text));

-- The configuration that stems words. db/queries/search-language.ts sets it from BLOG_LANGUAGE.
CREATE FUNCTION search_language() RETURNS regconfig LANGUAGE sql STABLE PARALLEL SAFE
RETURN ('pg_catalog.' || coalesce((SELECT value FROM site_values WHERE name = 'search_language'), 'english'))::regconfig;

-- A word's stems, without accents. A stemmer may need the accents, but people leave them out, so it is
-- tried both ways. A word such as "the" has only a null.
CREATE FUNCTION stems_of(word text, language regconfig) RETURNS SETOF text LANGUAGE sql IMMUTABLE PARALLEL SAFE ROWS 1
BEGIN ATOMIC
	SELECT DISTINCT fold_text((tsvector_to_array(to_tsvector(language, spelling)))[1])
	FROM (SELECT word COLLATE "C" UNION SELECT fold_text(word)) AS spellings (spelling);
END;

-- The words of a post, with their accents. If it can have none, search_text has the words already.
CREATE FUNCTION written_words(title text, body text, format body_format, search_text text) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN string_to_array(CASE
	WHEN title || body ~ '[\u00c0-\u1fff]|&[#A-Za-z]\w{3}' THEN words_of_post(title, body, format)
	ELSE search_text END COLLATE "C", ' ');

-- Adds the words that search_words lacks. Two transactions may add the same one, which does no harm,
-- whereas a unique index would make a save wait for an import.
CREATE FUNCTION learn_words(words text[]) RETURNS void LANGUAGE plpgsql
SET search_path = public SET plan_cache_mode = force_custom_plan AS $$
DECLARE language regconfig := search_language();
BEGIN
	-- With NOT EXISTS, a table that was small when it was last analysed would be read once for each word.
	INSERT INTO search_words (word, stem)
	SELECT word, stems_of(word, language)
	FROM (SELECT unnest(words) COLLATE "C" EXCEPT SELECT word FROM search_words WHERE word COLLATE "C" = ANY (words)) AS unknown (word)
	WHERE octet_length(word) BETWEEN 1 AND 100 AND word !~ '[0-9]';
END $$;

CREATE FUNCTION learn_new_words() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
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

CREATE TRIGGER learn_inserted AFTER INSERT ON posts REFERENCING NEW TABLE AS new_posts
FOR EACH STATEMENT EXECUTE FUNCTION learn_new_words();

CREATE TRIGGER learn_updated AFTER UPDATE OF title, body, format ON posts FOR EACH ROW
WHEN ((OLD.title, OLD.body, OLD.format) <> (NEW.title, NEW.body, NEW.format)) EXECUTE FUNCTION learn_new_words();

-- Fills search_words anew, which also forgets the words that no post has any more.
CREATE FUNCTION relearn_words() RETURNS void LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	DELETE FROM search_words;
	PERFORM learn_words(ARRAY(SELECT DISTINCT unnest(written_words(title COLLATE "C", body, format, search_text)) FROM posts));
END $$;

-- The functions below read one term of a search. Like those in search.sql, they are declared IMMUTABLE so
-- that PostgreSQL runs them once, while it plans.

-- What may stand for the term in search_text. The first is the term itself, and ends in a space unless
-- it is unfinished. The others are the words with the same stem.
CREATE FUNCTION forms_of(term text, is_exact boolean, is_unfinished boolean) RETURNS text[]
LANGUAGE plpgsql IMMUTABLE AS $$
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

-- The query that words_in(search_text) matches if the text has all of the words of any of the forms.
CREATE FUNCTION query_of(forms text[]) RETURNS tsquery LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
	RETURN coalesce((
		SELECT string_agg(
			replace(quote_literal(btrim(form)), ' ', ''' & ''') || CASE WHEN form LIKE '% ' THEN '' ELSE ':*' END, ' | ')
		FROM unnest(forms) AS form WHERE btrim(form) <> ''), '');
END $$;

-- What all of the forms start with. Looking for that is ten times as quick as trying `pattern_of`.
CREATE FUNCTION start_of(forms text[]) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE start text := forms[1];
BEGIN
	FOR place IN 2..cardinality(forms) LOOP
		WHILE NOT starts_with(forms[place], start) LOOP start := left(start, -1); END LOOP;
	END LOOP;
	RETURN start;
END $$;

-- The regular expression for any of the forms. They hold no punctuation, and so need no escapes.
CREATE FUNCTION pattern_of(forms text[]) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_to_string(forms, '|');

-- How well a post matches, as a whole number, so that a page's cursor holds it exactly. Terms in the title
-- count most: a long one more than a short one, and a whole word more than its start. Then come all of
-- the terms in a row, and then how often each is used for the post's length, as in BM25.
CREATE FUNCTION relevance(search_text text, starts text[], whole text[], typed text[], phrase text)
RETURNS integer LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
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
