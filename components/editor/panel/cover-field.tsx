import { type ReactNode, useRef, useState } from "react";
import { Field } from "../../forms/field";
import { ImageInput } from "../controls";
import type { Editing } from "../saving/use-session";
import { upload } from "../upload";

export function CoverField({ session, state: { fields, post } }: Editing): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [isUploading, setIsUploading] = useState(false);
  const [problem, setProblem] = useState<string>();
  // An address is shown once the server has taken it, and not at each key on the way there.
  const isShown = fields.cover !== "" && fields.cover === post?.fields.cover;

  async function uploadCover(file: File): Promise<boolean> {
    setIsUploading(true);
    const uploaded = await upload(file);
    setIsUploading(false);
    setProblem("problem" in uploaded ? uploaded.problem : undefined);
    if ("problem" in uploaded) return false;
    session.edit({ cover: uploaded.address });
    void session.autosave();
    return true;
  }

  return (
    <div>
      <Field
        name="cover"
        label="Cover"
        placeholder="An image's address"
        inputMode="url"
        autoCapitalize="none"
        spellCheck={false}
        value={fields.cover}
        onChange={({ target }) => session.edit({ cover: target.value })}
      />
      {isShown && (
        // biome-ignore lint/performance/noImgElement: a cover may be on any site.
        <img
          src={fields.cover}
          alt="The cover"
          className="mt-2 max-h-40 w-full rounded-md object-cover"
        />
      )}
      <div className="mt-2 flex gap-4 text-sm noscript:hidden">
        <button type="button" className="link" onClick={() => picker.current?.click()}>
          {isUploading ? "Uploading…" : "Upload a cover"}
        </button>
        {fields.cover && (
          <button type="button" className="link" onClick={() => session.edit({ cover: "" })}>
            Remove the cover
          </button>
        )}
      </div>
      <p aria-live="polite" className="field-error empty:mt-0">
        {problem}
      </p>
      <ImageInput ref={picker} onPick={([file]) => file && session.waitFor(uploadCover(file))} />
    </div>
  );
}
