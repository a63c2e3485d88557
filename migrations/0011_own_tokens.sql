ALTER TABLE "tokens" ADD COLUMN "authorizes" boolean DEFAULT false NOT NULL;--> statement-breakpoint
-- The chain cannot be asked here, so a token counts as ours if it has shown anything that only ours do.
UPDATE "tokens" AS token SET "authorizes" = true WHERE "standard" = 'erc20' AND (
  "is_wrapper" OR "ticker" IS NOT NULL
  OR ("chain_id", "address") IN (SELECT "chain_id", "token" FROM "token_signers")
);
