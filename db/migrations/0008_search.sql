-- Indexes every post for full-text search. db/schema/sql/ explains the functions.
CREATE TABLE "search_words" (
	"word" text collate "C" NOT NULL,
	"stem" text collate "C"
);
--> statement-breakpoint
CREATE INDEX "search_words_by_word" ON "search_words" USING btree ("word");--> statement-breakpoint
CREATE INDEX "search_words_by_stem" ON "search_words" USING btree ("stem");--> statement-breakpoint
CREATE FUNCTION without_entities(html text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (
	SELECT string_agg(CASE
		WHEN part[1] IS NOT NULL OR part[2] IS NOT NULL THEN (
			SELECT CASE WHEN code BETWEEN 32 AND 55295 OR code BETWEEN 57344 AND 1114111 THEN chr(code) ELSE ' ' END
			FROM coalesce(part[1]::integer, ('x' || lpad(part[2], 8, '0'))::bit(32)::integer) AS code)
		WHEN part[3] IS NULL THEN part[4]
		WHEN part[3] ~ '^[A-Za-z](acute|grave|circ|uml|tilde|cedil|ring|caron|slash)$' THEN left(part[3], 1) || coalesce(
			'{"acute": "\u0301", "grave": "\u0300", "circ": "\u0302", "uml": "\u0308", "tilde": "\u0303",
			  "cedil": "\u0327", "ring": "\u030a", "caron": "\u030c"}'::jsonb ->> substr(part[3], 2), '')
		ELSE coalesce(
			'{"amp": "&", "lt": "<", "gt": ">", "quot": "\"", "apos": "’", "lsquo": "‘", "rsquo": "’",
			  "ldquo": "“", "rdquo": "”", "ndash": "–", "mdash": "—", "hellip": "…", "shy": "",
			  "szlig": "ß", "aelig": "æ", "AElig": "Æ", "oelig": "œ", "OElig": "Œ"}'::jsonb ->> part[3],
			chr(ascii('α') - 1 + array_position(
				'{alpha, beta, gamma, delta, epsilon, zeta, eta, theta, iota, kappa, lambda, mu, nu, xi, omicron,
				  pi, rho, sigmaf, sigma, tau, upsilon, phi, chi, psi, omega}'::text[], lower(part[3] COLLATE "C"))),
			' ')
		END, '' ORDER BY place)
	FROM regexp_matches(html, '&#([0-9]{1,7});|&#[xX]([0-9a-fA-F]{1,6});|&([A-Za-z][A-Za-z0-9]+);|([^&]+|&)', 'g')
		WITH ORDINALITY AS parts (part, place));--> statement-breakpoint
CREATE FUNCTION without_tags(html text) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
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
END $$;--> statement-breakpoint
CREATE FUNCTION with_literals_shielded(markdown text) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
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
END $$;--> statement-breakpoint
CREATE FUNCTION without_marks(markdown text) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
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
END $$;--> statement-breakpoint
CREATE FUNCTION without_markup(body text, format body_format) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET standard_conforming_strings = on AS $$
DECLARE
	prose text := body;
	is_markdown boolean := format = 'markdown' AND prose ~ '[]<>`~*_#|\\]|^(?:    |\t|[+-] )|\n[ \t+=-]';
BEGIN
	IF is_markdown THEN prose := public.with_literals_shielded(E'\n\n' || replace(prose, E'\r', '')); END IF;
	prose := public.without_tags(prose);
	IF is_markdown THEN prose := public.without_marks(prose COLLATE "und-x-icu"); END IF;
	IF strpos(prose, '&') > 0 THEN prose := public.without_entities(prose); END IF;
	RETURN CASE WHEN is_markdown THEN translate(prose, '﹤﹥﹠﹇﹈﹡﹍︱﹟﹏', '<>&[]*_|#~') ELSE prose END;
END $$;--> statement-breakpoint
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
END $$;--> statement-breakpoint
CREATE FUNCTION spaced_words(original text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN regexp_replace(
	' ' || replace(replace(replace(
		CASE WHEN octet_length(original) = length(original) THEN lower(original COLLATE "C") ELSE spaced_unicode(original) END,
	'c++', 'cplusplus '), 'c#', 'csharp '), 'f#', 'fsharp ') || ' ',
	-- Each match takes time, so this passes over a single space.
	'[\x01-/:-@[-`{-\x7f]{2,}|[\x01-\x1f!-/:-@[-`{-\x7f]', ' ', 'g');--> statement-breakpoint
CREATE FUNCTION words_of_post(title text, body text, format body_format) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN spaced_words(title) || spaced_words(without_markup(body, format));--> statement-breakpoint
CREATE FUNCTION search_text_of(title text, body text, format body_format) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE spaced text := public.words_of_post(title, body, format);
BEGIN RETURN public.fold_text(spaced); END $$;--> statement-breakpoint
ALTER TABLE posts ADD COLUMN search_text text COLLATE "C" NOT NULL
GENERATED ALWAYS AS (search_text_of(title, body, format)) STORED;--> statement-breakpoint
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
END $$;--> statement-breakpoint
CREATE INDEX posts_by_word ON posts USING gin (words_in(search_text));--> statement-breakpoint
CREATE FUNCTION search_language() RETURNS regconfig LANGUAGE sql STABLE PARALLEL SAFE
RETURN ('pg_catalog.' || coalesce((SELECT value FROM site_values WHERE name = 'search_language'), 'english'))::regconfig;--> statement-breakpoint
CREATE FUNCTION stems_of(word text, language regconfig) RETURNS SETOF text LANGUAGE sql IMMUTABLE PARALLEL SAFE ROWS 1
BEGIN ATOMIC
	SELECT DISTINCT fold_text((tsvector_to_array(to_tsvector(language, spelling)))[1])
	FROM (SELECT word COLLATE "C" UNION SELECT fold_text(word)) AS spellings (spelling);
END;--> statement-breakpoint
CREATE FUNCTION written_words(title text, body text, format body_format, search_text text) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN string_to_array(CASE
	WHEN title || body ~ '[\u00c0-\u1fff]|&[#A-Za-z]\w{3}' THEN words_of_post(title, body, format)
	ELSE search_text END COLLATE "C", ' ');--> statement-breakpoint
CREATE FUNCTION learn_words(words text[]) RETURNS void LANGUAGE plpgsql
SET search_path = public SET plan_cache_mode = force_custom_plan AS $$
DECLARE language regconfig := search_language();
BEGIN
	-- With NOT EXISTS, a table that was small when it was last analysed would be read once for each word.
	INSERT INTO search_words (word, stem)
	SELECT word, stems_of(word, language)
	FROM (SELECT unnest(words) COLLATE "C" EXCEPT SELECT word FROM search_words WHERE word COLLATE "C" = ANY (words)) AS unknown (word)
	WHERE octet_length(word) BETWEEN 1 AND 100 AND word !~ '[0-9]';
END $$;--> statement-breakpoint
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
END $$;--> statement-breakpoint
CREATE TRIGGER learn_inserted AFTER INSERT ON posts REFERENCING NEW TABLE AS new_posts
FOR EACH STATEMENT EXECUTE FUNCTION learn_new_words();--> statement-breakpoint
CREATE TRIGGER learn_updated AFTER UPDATE OF title, body, format ON posts FOR EACH ROW
WHEN ((OLD.title, OLD.body, OLD.format) <> (NEW.title, NEW.body, NEW.format)) EXECUTE FUNCTION learn_new_words();--> statement-breakpoint
CREATE FUNCTION relearn_words() RETURNS void LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
	DELETE FROM search_words;
	PERFORM learn_words(ARRAY(SELECT DISTINCT unnest(written_words(title COLLATE "C", body, format, search_text)) FROM posts));
END $$;--> statement-breakpoint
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
END $$;--> statement-breakpoint
CREATE FUNCTION query_of(forms text[]) RETURNS tsquery LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
	RETURN coalesce((
		SELECT string_agg(
			replace(quote_literal(btrim(form)), ' ', ''' & ''') || CASE WHEN form LIKE '% ' THEN '' ELSE ':*' END, ' | ')
		FROM unnest(forms) AS form WHERE btrim(form) <> ''), '');
END $$;--> statement-breakpoint
CREATE FUNCTION start_of(forms text[]) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE start text := forms[1];
BEGIN
	FOR place IN 2..cardinality(forms) LOOP
		WHILE NOT starts_with(forms[place], start) LOOP start := left(start, -1); END LOOP;
	END LOOP;
	RETURN start;
END $$;--> statement-breakpoint
CREATE FUNCTION pattern_of(forms text[]) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_to_string(forms, '|');--> statement-breakpoint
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
END $$;--> statement-breakpoint
SELECT relearn_words();--> statement-breakpoint
ANALYZE posts, search_words;
