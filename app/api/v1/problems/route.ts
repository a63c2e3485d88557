import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/problems", async ({ platform }) => ({
  items: await platform.problems.list(),
}));
