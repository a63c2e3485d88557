CREATE TABLE "indexed_gaps" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"chain_id" bigint NOT NULL,
	"addresses" text[] NOT NULL,
	"from_block" bigint NOT NULL,
	"to_block" bigint NOT NULL,
	"kind" text NOT NULL,
	"page_blocks" bigint,
	"due_at" bigint DEFAULT 0,
	"failures" integer DEFAULT 0 NOT NULL,
	"failure" text
);
--> statement-breakpoint
CREATE TABLE "vrf_early_answers" (
	"chain_id" bigint NOT NULL,
	"coordinator" text NOT NULL,
	"id" numeric(78, 0) NOT NULL,
	"output" numeric(78, 0) NOT NULL,
	"delivered" boolean NOT NULL,
	"answer_block" bigint NOT NULL,
	"answered_in" text NOT NULL,
	CONSTRAINT "vrf_early_answers_id_chain_id_coordinator_pk" PRIMARY KEY("id","chain_id","coordinator")
);
--> statement-breakpoint
DROP INDEX "vrf_requests_subscription_id_position_index";--> statement-breakpoint
DROP INDEX "totem_activity_chain_id_ticker_position_index";--> statement-breakpoint
ALTER TABLE "indexed_contracts" ALTER COLUMN "first_block" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "indexed_blocks" ADD COLUMN "logs_read" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "indexed_contracts" ADD COLUMN "next_block" bigint;--> statement-breakpoint
ALTER TABLE "indexed_contracts" ADD COLUMN "stopped" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "keeps_holders" boolean DEFAULT true NOT NULL;--> statement-breakpoint
CREATE INDEX "indexed_gaps_chain_id_due_at_index" ON "indexed_gaps" USING btree ("chain_id","due_at");--> statement-breakpoint
CREATE INDEX "vrf_requests_subscription_id_block_position_index" ON "vrf_requests" USING btree ("subscription_id","block","position");--> statement-breakpoint
CREATE INDEX "totem_activity_chain_id_ticker_block_position_index" ON "totem_activity" USING btree ("chain_id","ticker","block","position");--> statement-breakpoint
-- Every contract joins its chain's cursor, and what it had yet to read below that becomes a gap.
UPDATE "indexed_contracts" AS contract SET "next_block" = cursor."number" + 1, "first_block" = least("first_block", "backfill_from", cursor."number" + 1)
FROM (SELECT "chain_id", max("number") AS "number" FROM "indexed_blocks" GROUP BY "chain_id") AS cursor
WHERE cursor."chain_id" = contract."chain_id";--> statement-breakpoint
INSERT INTO "indexed_gaps" ("chain_id", "addresses", "from_block", "to_block", "kind")
SELECT "chain_id", array["address"], "backfill_from", "next_block" - 1, 'missed' FROM "indexed_contracts" WHERE "backfill_from" < "next_block";--> statement-breakpoint
ALTER TABLE "indexed_contracts" DROP COLUMN "backfill_from";