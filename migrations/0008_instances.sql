CREATE TABLE "request_counts" (
	"minute" integer NOT NULL,
	"caller" text NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "request_counts_minute_caller_pk" PRIMARY KEY("minute","caller")
);
--> statement-breakpoint
CREATE TABLE "leases" (
	"id" integer PRIMARY KEY DEFAULT 1 NOT NULL,
	"holder" text NOT NULL,
	"ends_at" timestamp with time zone NOT NULL,
	"notes" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "blob_chunks" (
	"hash" text NOT NULL,
	"place" integer NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "blob_chunks_hash_place_pk" PRIMARY KEY("hash","place")
);
--> statement-breakpoint
CREATE TABLE "campaign_totals" (
	"campaign_id" text PRIMARY KEY NOT NULL,
	"claims" bigint NOT NULL,
	"claimed" numeric(78, 0) NOT NULL
);
--> statement-breakpoint
CREATE INDEX "relays_status_position_index" ON "relays" USING btree ("status","position");--> statement-breakpoint
CREATE INDEX "vouchers_contract_position_index" ON "vouchers" USING btree ("contract","position");--> statement-breakpoint
CREATE INDEX "vouchers_campaign_id_position_index" ON "vouchers" USING btree ("campaign_id","position") WHERE campaign_id is not null;--> statement-breakpoint
CREATE INDEX "vouchers_outcome_position_index" ON "vouchers" USING btree ("outcome","position");--> statement-breakpoint
CREATE INDEX "vouchers_valid_until_index" ON "vouchers" USING btree ("valid_until") WHERE outcome is null;--> statement-breakpoint
INSERT INTO "campaign_totals" SELECT "campaign_id", count(*), sum("quantity") FROM "vouchers" WHERE "campaign_id" IS NOT NULL AND "outcome" = 'redeemed' GROUP BY "campaign_id";
