import type { Hub, TotemDetail } from "@/lib/protocol/api/totems.ts";

export type TotemProps = { hub: Hub; totem: TotemDetail; isCreator: boolean };
