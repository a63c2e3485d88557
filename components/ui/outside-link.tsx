import type { ReactNode } from "react";

/** A link that a stranger wrote. Anything but a web address stays text. */
export function OutsideLink({
  href = "",
  children = href,
}: {
  href?: string;
  children?: ReactNode;
}): ReactNode {
  if (!/^https?:\/\//i.test(href)) return children;
  return (
    <a href={href} title={href} target="_blank" rel="noreferrer nofollow ugc" className="link">
      {children}
    </a>
  );
}
