"use client";

import { type ReactNode, useState } from "react";
import { FORM_ID } from "./ids";
import { randomId } from "./send";

/** Every form that writes has one of these, so that it has its effect once however often it is sent. */
export function FormId(): ReactNode {
  const [id] = useState(randomId);
  // The server and the browser each make one up, and either will do.
  return <input type="hidden" name={FORM_ID} value={id} suppressHydrationWarning />;
}
