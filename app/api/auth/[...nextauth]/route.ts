import { serveAuth } from "@/lib/platform/auth/serve-auth.ts";

export { serveAuth as GET, serveAuth as POST };
