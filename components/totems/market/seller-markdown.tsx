import type { ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import { ExternalLink } from "@/components/ui/external-link.tsx";

const heading: Components["h1"] = ({ children }) => (
  <h2 className="mt-2 font-semibold text-[15px] first:mt-0">{children}</h2>
);

const components: Components = {
  a: ({ href, children }) => <ExternalLink href={href}>{children}</ExternalLink>,
  img: ({ src, alt }) => <ExternalLink href={String(src)}>{alt || "Image"}</ExternalLink>,
  ...{ h1: heading, h2: heading, h3: heading, h4: heading, h5: heading, h6: heading },
};

/**
 * Renders a seller's Markdown. HTML stays text, images become links, and only http and https links can be
 * followed.
 */
export function SellerMarkdown({ text }: { text: string }): ReactNode {
  return (
    <div className="wrap-anywhere flex flex-col gap-3 leading-relaxed [&_blockquote]:border-l-2 [&_blockquote]:pl-3 [&_code]:text-[13px] [&_ol]:list-decimal [&_ol]:pl-5 [&_pre]:whitespace-pre-wrap [&_pre]:rounded-lg [&_pre]:bg-sunken [&_pre]:p-3 [&_ul]:list-disc [&_ul]:pl-5">
      <Markdown components={components}>{text}</Markdown>
    </div>
  );
}
