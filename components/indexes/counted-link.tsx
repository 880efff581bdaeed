import type { ReactNode } from "react";
import { formatCount } from "../list/texts";

interface Props {
  href: string;
  label: string;
  count: number;
}

export function CountedLink({ href, label, count }: Props): ReactNode {
  return (
    <a href={href} className="counted">
      {`${label} `}
      <span>{formatCount({ value: count, isExact: true })}</span>
    </a>
  );
}
