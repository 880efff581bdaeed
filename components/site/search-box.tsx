"use client";

import { type ComponentProps, type ReactNode, useEffect, useRef } from "react";

/** The header's search field, which the / key focuses. */
export function SearchBox(props: ComponentProps<"input">): ReactNode {
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key !== "/" || event.metaKey || event.ctrlKey || takesText(event.target)) return;
      event.preventDefault();
      box.current?.focus();
      box.current?.select();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
  return (
    <input
      ref={box}
      type="search"
      aria-label="Search"
      aria-keyshortcuts="/"
      placeholder="Search"
      className="field py-1.5"
      {...props}
    />
  );
}

function takesText(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches(":read-write, select");
}
