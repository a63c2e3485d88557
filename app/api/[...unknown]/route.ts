import { AppError } from "@/lib/protocol/errors.ts";

function handler(): Response {
  const error = new AppError("not_found", "There is no such route. /api/v1/openapi.json lists them all.");
  return Response.json(error.toBody(), { status: error.status });
}

export { handler as DELETE, handler as GET, handler as PATCH, handler as POST, handler as PUT };
