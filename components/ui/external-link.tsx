import type { ReactNode } from "react";

/** Shows a link from an untrusted source. Anything other than an http or https URL is shown as plain text. */
export function ExternalLink({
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
