CREATE TABLE "bridge_messages" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"id" text NOT NULL,
	"chain_id" bigint NOT NULL,
	"block" bigint,
	"sent_in" text NOT NULL,
	"sender" text NOT NULL,
	"receiver" text NOT NULL,
	"asset" text NOT NULL,
	"symbol" text NOT NULL,
	"decimals" integer NOT NULL,
	"amount" numeric(78, 0) NOT NULL,
	"payload" text,
	"refunding" jsonb NOT NULL,
	"to_chain_id" bigint NOT NULL,
	"to_asset" text NOT NULL,
	"to_amount" numeric(78, 0) NOT NULL,
	"rejection" text,
	"status" text NOT NULL,
	"note" text,
	"due_at" bigint,
	"version" integer DEFAULT 0 NOT NULL,
	"relay_id" text,
	"tries" integer DEFAULT 0 NOT NULL,
	"waived" boolean DEFAULT false NOT NULL,
	"without_call" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "bridge_messages_id_unique" UNIQUE("id")
);
--> statement-breakpoint
CREATE TABLE "bridge_outcomes" (
	"id" text NOT NULL,
	"chain_id" bigint NOT NULL,
	"result" text NOT NULL,
	"revert_data" text,
	"paid_to" text,
	"block" bigint NOT NULL,
	"transaction_hash" text NOT NULL,
	CONSTRAINT "bridge_outcomes_id_chain_id_pk" PRIMARY KEY("id","chain_id")
);
--> statement-breakpoint
CREATE TABLE "bridges" (
	"id" integer PRIMARY KEY DEFAULT 1 NOT NULL,
	"sides" jsonb NOT NULL,
	"assets" jsonb NOT NULL,
	"delivery_gas" integer NOT NULL,
	"daily_gas" bigint NOT NULL
);
--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "sender" text;--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "value" numeric(78, 0);--> statement-breakpoint
CREATE INDEX "bridge_messages_due_at_index" ON "bridge_messages" USING btree ("due_at") WHERE due_at is not null;--> statement-breakpoint
CREATE INDEX "bridge_messages_status_position_index" ON "bridge_messages" USING btree ("status","position");--> statement-breakpoint
CREATE INDEX "bridge_messages_sender_position_index" ON "bridge_messages" USING btree ("sender","position");--> statement-breakpoint
CREATE INDEX "bridge_messages_sent_in_index" ON "bridge_messages" USING btree ("sent_in");--> statement-breakpoint
CREATE INDEX "bridge_messages_chain_id_block_index" ON "bridge_messages" USING btree ("chain_id","block");--> statement-breakpoint
CREATE INDEX "bridge_outcomes_chain_id_block_index" ON "bridge_outcomes" USING btree ("chain_id","block");