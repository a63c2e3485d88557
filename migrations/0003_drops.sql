CREATE TABLE "folder_files" (
	"folder_id" text NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	CONSTRAINT "folder_files_folder_id_name_pk" PRIMARY KEY("folder_id","name")
);
--> statement-breakpoint
CREATE TABLE "ipfs_folders" (
	"cid" text PRIMARY KEY NOT NULL,
	"folder_id" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "campaign_passes" (
	"campaign_id" text NOT NULL,
	"token_id" numeric(78, 0) NOT NULL,
	"wallet" text NOT NULL,
	CONSTRAINT "campaign_passes_campaign_id_token_id_pk" PRIMARY KEY("campaign_id","token_id")
);
--> statement-breakpoint
CREATE TABLE "held_pins" (
	"base_uri" text NOT NULL,
	"folder_id" text NOT NULL,
	"due" boolean DEFAULT false NOT NULL,
	CONSTRAINT "held_pins_base_uri_folder_id_pk" PRIMARY KEY("base_uri","folder_id")
);
--> statement-breakpoint
CREATE TABLE "nft_moves" (
	"chain_id" bigint NOT NULL,
	"contract" text NOT NULL,
	"block" bigint NOT NULL,
	"holder" text NOT NULL,
	"token_id" numeric(78, 0) NOT NULL,
	"change" numeric(78, 0) NOT NULL
);
--> statement-breakpoint
CREATE TABLE "vrf_coordinators" (
	"chain_id" bigint PRIMARY KEY NOT NULL,
	"address" text NOT NULL,
	"key_hash" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "vrf_requests" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"chain_id" bigint NOT NULL,
	"coordinator" text NOT NULL,
	"id" numeric(78, 0) NOT NULL,
	"subscription_id" numeric(78, 0) NOT NULL,
	"consumer" text NOT NULL,
	"key_hash" text NOT NULL,
	"pre_seed" numeric(78, 0) NOT NULL,
	"confirmations" integer NOT NULL,
	"callback_gas" bigint NOT NULL,
	"word_count" bigint NOT NULL,
	"block" bigint NOT NULL,
	"block_hash" text NOT NULL,
	"requested_in" text NOT NULL,
	"output" numeric(78, 0),
	"delivered" boolean,
	"answer_block" bigint,
	"answered_in" text
);
--> statement-breakpoint
CREATE TABLE "vrf_subscriptions" (
	"chain_id" bigint NOT NULL,
	"coordinator" text NOT NULL,
	"id" numeric(78, 0) NOT NULL,
	"creator" text NOT NULL,
	"block" bigint NOT NULL,
	CONSTRAINT "vrf_subscriptions_chain_id_coordinator_id_pk" PRIMARY KEY("chain_id","coordinator","id")
);
--> statement-breakpoint
ALTER TABLE "campaigns" ADD COLUMN "token_id" numeric(78, 0);--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "standard" text DEFAULT 'erc20' NOT NULL;--> statement-breakpoint
ALTER TABLE "vouchers" ADD COLUMN "standard" text DEFAULT 'erc20' NOT NULL;--> statement-breakpoint
ALTER TABLE "vouchers" ADD COLUMN "token_id" numeric(78, 0);--> statement-breakpoint
CREATE INDEX "campaign_passes_campaign_id_wallet_index" ON "campaign_passes" USING btree ("campaign_id","wallet");--> statement-breakpoint
CREATE INDEX "nft_moves_contract_holder_token_id_index" ON "nft_moves" USING btree ("contract","holder","token_id");--> statement-breakpoint
CREATE INDEX "nft_moves_chain_id_block_index" ON "nft_moves" USING btree ("chain_id","block");--> statement-breakpoint
CREATE UNIQUE INDEX "vrf_requests_id_chain_id_coordinator_index" ON "vrf_requests" USING btree ("id","chain_id","coordinator");--> statement-breakpoint
CREATE INDEX "vrf_requests_subscription_id_position_index" ON "vrf_requests" USING btree ("subscription_id","position");--> statement-breakpoint
CREATE INDEX "vrf_requests_key_hash_index" ON "vrf_requests" USING btree ("key_hash") WHERE output is null;--> statement-breakpoint
CREATE INDEX "vrf_subscriptions_creator_index" ON "vrf_subscriptions" USING btree ("creator");