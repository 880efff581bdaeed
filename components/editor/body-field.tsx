import { type ReactNode, type SyntheticEvent, use, useEffect, useRef, useState } from "react";
import { limits } from "@/lib/helpers/limits";
import { sizeOf } from "@/lib/helpers/text";
import type { EditedPost } from "@/lib/writing/edited-post";
import { FieldErrors } from "../forms/field";
import { send } from "../forms/send";
import { Prose } from "../post/prose";
import { insertImage } from "./images";

interface Props {
  defaultValue: string;
  format: EditedPost["format"];
}

/** The body, with its preview and its images. */
export function BodyField({ defaultValue, format }: Props): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const [preview, setPreview] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const refusal = use(FieldErrors)?.body;
  const error = problem ?? refusal;
  const isPreviewing = preview !== undefined;

  useEffect(() => {
    if (refusal) setPreview(undefined);
  }, [refusal]);

  async function togglePreview(): Promise<void> {
    setProblem(undefined);
    if (isPreviewing) return setPreview(undefined);
    const body = new FormData();
    body.set("body", area.current?.value ?? "");
    body.set("format", format);
    const sent = await send<{ html: string }>("/api/preview", body);
    if ("outcome" in sent) setPreview(sent.outcome.html);
    else setProblem(sent.failure.error);
  }

  async function addImages(event: SyntheticEvent, files: FileList | null): Promise<void> {
    const target = area.current;
    if (!target || !files?.length) return;
    event.preventDefault();
    const problems = await Promise.all([...files].map((file) => insertImage(target, file, format)));
    setProblem(problems.filter(Boolean).join(" ") || undefined);
    if (picker.current) picker.current.value = "";
  }

  return (
    <div>
      <div className="mb-1.5 flex items-end gap-2">
        <label htmlFor="_body" className="eyebrow mr-auto">
          Body
        </label>
        <input
          ref={picker}
          type="file"
          accept="image/*"
          multiple
          hidden
          onChange={(event) => addImages(event, event.target.files)}
        />
        <button
          type="button"
          className="button"
          disabled={isPreviewing}
          onClick={() => picker.current?.click()}
        >
          Add image
        </button>
        <button
          type="button"
          className="button aria-pressed:bg-wash aria-pressed:ring-1"
          aria-pressed={isPreviewing}
          onClick={togglePreview}
        >
          Preview
        </button>
      </div>
      <textarea
        ref={area}
        id="_body"
        name="body"
        defaultValue={defaultValue}
        hidden={isPreviewing}
        aria-invalid={error !== undefined}
        aria-describedby="_body-note"
        className="field h-[55dvh] min-h-64 p-4 font-mono leading-relaxed"
        // A word processor copies a picture of its text along with the text.
        onPaste={(event) =>
          event.clipboardData.types.includes("text/rtf") ||
          addImages(event, event.clipboardData.files)
        }
        onDrop={(event) => addImages(event, event.dataTransfer.files)}
      />
      {isPreviewing && (
        <section aria-label="Preview" className="min-h-64 rounded-md border border-rule p-4 sm:p-8">
          <Prose html={preview} />
        </section>
      )}
      <p id="_body-note" aria-live="polite" className={error ? "field-error" : "field-hint"}>
        {error ??
          `${format === "html" ? "HTML" : "Markdown"}. Paste or drop images of up to ${sizeOf(limits.imageBytes)} each.`}
      </p>
    </div>
  );
}
