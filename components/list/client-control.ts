"use client";

// Like the list's rows, its options cross to the browser as data. The server takes longer to send
// and read back their elements than to draw them.
export { FilterControl as ClientControl } from "@/lib/scopes/react";
