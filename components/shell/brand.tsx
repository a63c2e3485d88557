import Link from "next/link";
import type { ReactNode } from "react";

export function Brand(): ReactNode {
  return (
    <Link
      href="/"
      prefetch={false}
      className="flex items-center gap-2.5 rounded-md font-semibold text-[15px] tracking-tight"
    >
      <span className="size-7 bg-[url(/icon.svg)] bg-contain" />
      Countersign
    </Link>
  );
}
