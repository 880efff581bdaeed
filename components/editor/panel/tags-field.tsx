import { type ReactNode, useRef, useState } from "react";
import { fold } from "@/lib/helpers/text";
import { joinTags, splitTags } from "@/lib/tags-and-authors/tag-list";
import { Field } from "../../forms/field";
import type { Editing } from "../saving/use-session";

const SUGGESTIONS = 5;

interface Props extends Editing {
  /** The blog's tags. */
  names: readonly string[];
}

/** Comma-separated tags, with buttons that complete the one being typed. */
export function TagsField({ session, state: { fields }, names }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [isTouched, setIsTouched] = useState(false);
  const chosen = splitTags(fields.tags);
  const last = isTouched && !/,\s*$/.test(fields.tags) ? chosen.at(-1) : undefined;
  const sought = fold(last ?? "").replace(/^#/, "");
  const matches = last
    ? names.filter((name) => !chosen.includes(name) && fold(name).includes(sought))
    : [];
  const startsWell = (name: string): number => Number(fold(name).startsWith(sought));
  const suggestions = matches.sort((a, b) => startsWell(b) - startsWell(a)).slice(0, SUGGESTIONS);

  function complete(name: string): void {
    session.edit({ tags: `${joinTags([...chosen.slice(0, -1), name])}, ` });
    input.current?.focus();
  }

  return (
    <div>
      <Field
        ref={input}
        name="tags"
        label="Tags"
        placeholder="With commas between them"
        value={fields.tags}
        onFocus={() => setIsTouched(true)}
        onChange={({ target }) => session.edit({ tags: target.value })}
      />
      <div aria-live="polite" className="mt-2 flex flex-wrap gap-1.5 empty:mt-0 noscript:hidden">
        {suggestions.map((name) => (
          <button
            key={name}
            type="button"
            className="editor-suggestion"
            onClick={() => complete(name)}
          >
            {name}
          </button>
        ))}
        {/* Enter in the field takes none, since a new tag may be the start of an old one. */}
        {suggestions.length > 0 && (
          <p className="field-hint mt-0 basis-full">Press Tab, then Enter, to take a suggestion.</p>
        )}
      </div>
    </div>
  );
}
