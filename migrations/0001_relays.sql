CREATE TABLE "login_sessions" (
	"id" text PRIMARY KEY NOT NULL,
	"expires_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "relay_spends" (
	"chain_id" bigint NOT NULL,
	"contract" text NOT NULL,
	"slot" text NOT NULL,
	"effect" text NOT NULL,
	"block" bigint NOT NULL,
	"transaction_hash" text NOT NULL,
	CONSTRAINT "relay_spends_slot_contract_chain_id_pk" PRIMARY KEY("slot","contract","chain_id")
);
--> statement-breakpoint
CREATE TABLE "relay_transactions" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"chain_id" bigint NOT NULL,
	"sender" text NOT NULL,
	"nonce" bigint NOT NULL,
	"raw" text NOT NULL,
	"hashes" text[] NOT NULL,
	"signed_at" bigint NOT NULL,
	"max_cost" numeric(78, 0) NOT NULL,
	"mined_in" bigint,
	"settled" boolean DEFAULT false NOT NULL,
	"settled_at" bigint,
	"gas_used" bigint,
	"cost" numeric(78, 0)
);
--> statement-breakpoint
CREATE TABLE "relays" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"id" text NOT NULL,
	"chain_id" bigint NOT NULL,
	"contract" text NOT NULL,
	"kind" text NOT NULL,
	"slot" text NOT NULL,
	"effect" text NOT NULL,
	"data" text NOT NULL,
	"wallet" text NOT NULL,
	"ordered" boolean NOT NULL,
	"amount" numeric(78, 0) NOT NULL,
	"symbol" text NOT NULL,
	"decimals" integer NOT NULL,
	"group_id" text,
	"gas_limit" integer NOT NULL,
	"gas_reserved" integer NOT NULL,
	"gas_charged" integer,
	"day" integer,
	"status" text NOT NULL,
	"reason" text,
	"refused_at" bigint,
	"transaction_id" bigint,
	"batch_index" integer,
	"reorged" boolean DEFAULT false NOT NULL,
	"confirmed_in" bigint,
	"transaction_hash" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "relays_id_unique" UNIQUE("id")
);
--> statement-breakpoint
CREATE TABLE "webhook_deliveries" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"id" uuid NOT NULL,
	"webhook_id" text NOT NULL,
	"type" text NOT NULL,
	"body" text NOT NULL,
	"handed_over" boolean DEFAULT false NOT NULL,
	"status" text DEFAULT 'pending' NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"error" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "webhook_deliveries_id_unique" UNIQUE("id")
);
--> statement-breakpoint
CREATE TABLE "webhooks" (
	"id" text PRIMARY KEY NOT NULL,
	"url" text NOT NULL,
	"events" text[] NOT NULL,
	"sealed_secret" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "airdrop_rows" (
	"airdrop_id" text NOT NULL,
	"row" integer NOT NULL,
	"address" text NOT NULL,
	"quantity" numeric(78, 0) NOT NULL,
	CONSTRAINT "airdrop_rows_airdrop_id_row_pk" PRIMARY KEY("airdrop_id","row")
);
--> statement-breakpoint
CREATE TABLE "airdrops" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"chain_id" bigint NOT NULL,
	"contract" text NOT NULL,
	"size" integer NOT NULL,
	"total" numeric(78, 0) NOT NULL,
	"next_row" integer DEFAULT 0 NOT NULL,
	"paused" boolean DEFAULT false NOT NULL,
	"obstacle" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sponsorships" (
	"chain_id" bigint NOT NULL,
	"contract" text NOT NULL,
	"enabled" boolean NOT NULL,
	"daily_gas" bigint NOT NULL,
	"wallet_relays" bigint NOT NULL,
	"day" integer DEFAULT 0 NOT NULL,
	"gas_bound" bigint DEFAULT 0 NOT NULL,
	CONSTRAINT "sponsorships_chain_id_contract_pk" PRIMARY KEY("chain_id","contract")
);
--> statement-breakpoint
ALTER TABLE "campaigns" ADD COLUMN "sponsored" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "is_wrapper" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_webhook_id_webhooks_id_fk" FOREIGN KEY ("webhook_id") REFERENCES "public"."webhooks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "login_sessions_expires_at_index" ON "login_sessions" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "relay_spends_chain_id_block_index" ON "relay_spends" USING btree ("chain_id","block");--> statement-breakpoint
CREATE UNIQUE INDEX "relay_transactions_chain_id_sender_nonce_index" ON "relay_transactions" USING btree ("chain_id","sender","nonce");--> statement-breakpoint
CREATE INDEX "relay_transactions_chain_id_index" ON "relay_transactions" USING btree ("chain_id") WHERE not settled;--> statement-breakpoint
CREATE INDEX "relay_transactions_chain_id_mined_in_index" ON "relay_transactions" USING btree ("chain_id","mined_in");--> statement-breakpoint
CREATE INDEX "relays_slot_contract_index" ON "relays" USING btree ("slot","contract");--> statement-breakpoint
CREATE INDEX "relays_chain_id_status_position_index" ON "relays" USING btree ("chain_id","status","position");--> statement-breakpoint
CREATE INDEX "relays_transaction_id_index" ON "relays" USING btree ("transaction_id");--> statement-breakpoint
CREATE INDEX "relays_contract_day_wallet_index" ON "relays" USING btree ("contract","day","wallet") WHERE day is not null;--> statement-breakpoint
CREATE INDEX "relays_group_id_status_index" ON "relays" USING btree ("group_id","status") WHERE group_id is not null;--> statement-breakpoint
CREATE INDEX "relays_chain_id_confirmed_in_index" ON "relays" USING btree ("chain_id","confirmed_in") WHERE confirmed_in is not null;--> statement-breakpoint
CREATE INDEX "webhook_deliveries_position_index" ON "webhook_deliveries" USING btree ("position") WHERE not handed_over;