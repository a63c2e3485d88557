CREATE TABLE "totem_activity" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"chain_id" bigint NOT NULL,
	"ticker" text NOT NULL,
	"kind" text NOT NULL,
	"sender" text,
	"recipient" text,
	"amount" numeric(78, 0),
	"block" bigint NOT NULL,
	"time" bigint NOT NULL,
	"transaction_hash" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "totem_catalogue" (
	"position" bigserial NOT NULL,
	"chain_id" bigint NOT NULL,
	"kind" text NOT NULL,
	"key" text NOT NULL,
	"block" bigint NOT NULL,
	"words" text,
	CONSTRAINT "totem_catalogue_chain_id_kind_key_pk" PRIMARY KEY("chain_id","kind","key")
);
--> statement-breakpoint
CREATE TABLE "totem_hubs" (
	"chain_id" bigint PRIMARY KEY NOT NULL,
	"addresses" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "unfinished_batches" (
	"id" uuid PRIMARY KEY NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "ticker" text;--> statement-breakpoint
ALTER TABLE "vouchers" ADD COLUMN "batch_id" uuid;--> statement-breakpoint
CREATE INDEX "totem_activity_chain_id_ticker_position_index" ON "totem_activity" USING btree ("chain_id","ticker","position");--> statement-breakpoint
CREATE INDEX "totem_activity_chain_id_block_index" ON "totem_activity" USING btree ("chain_id","block");