CREATE TABLE "login_nonces" (
	"nonce" text PRIMARY KEY NOT NULL,
	"expires_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "idempotency_keys" (
	"caller" text NOT NULL,
	"key" text NOT NULL,
	"request_hash" text NOT NULL,
	"reply" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "idempotency_keys_caller_key_pk" PRIMARY KEY("caller","key")
);
--> statement-breakpoint
CREATE TABLE "indexed_blocks" (
	"chain_id" bigint NOT NULL,
	"number" bigint NOT NULL,
	"hash" text NOT NULL,
	"time" bigint NOT NULL,
	CONSTRAINT "indexed_blocks_chain_id_number_pk" PRIMARY KEY("chain_id","number")
);
--> statement-breakpoint
CREATE TABLE "indexed_contracts" (
	"chain_id" bigint NOT NULL,
	"address" text NOT NULL,
	"first_block" bigint NOT NULL,
	"backfill_from" bigint,
	CONSTRAINT "indexed_contracts_chain_id_address_pk" PRIMARY KEY("chain_id","address")
);
--> statement-breakpoint
CREATE TABLE "vault_keys" (
	"address" text PRIMARY KEY NOT NULL,
	"role" text,
	"sealed_key" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "vault_keys_role_unique" UNIQUE("role")
);
--> statement-breakpoint
CREATE TABLE "campaign_recipients" (
	"campaign_id" text NOT NULL,
	"address" text NOT NULL,
	"allowance" numeric(78, 0) NOT NULL,
	CONSTRAINT "campaign_recipients_campaign_id_address_pk" PRIMARY KEY("campaign_id","address")
);
--> statement-breakpoint
CREATE TABLE "campaigns" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"description" text NOT NULL,
	"chain_id" bigint NOT NULL,
	"contract" text NOT NULL,
	"rule" jsonb NOT NULL,
	"snapshot_block" bigint,
	"quota" numeric(78, 0),
	"budget" numeric(78, 0) NOT NULL,
	"reserved" numeric(78, 0) NOT NULL,
	"price_per_token" numeric(78, 0) NOT NULL,
	"currency" text NOT NULL,
	"currency_symbol" text NOT NULL,
	"currency_decimals" integer NOT NULL,
	"starts_at" bigint NOT NULL,
	"ends_at" bigint,
	"paused" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "token_balances" (
	"chain_id" bigint NOT NULL,
	"token" text NOT NULL,
	"holder" text NOT NULL,
	"balance" numeric NOT NULL,
	CONSTRAINT "token_balances_chain_id_token_holder_pk" PRIMARY KEY("chain_id","token","holder")
);
--> statement-breakpoint
CREATE TABLE "token_signers" (
	"chain_id" bigint NOT NULL,
	"token" text NOT NULL,
	"signer" text NOT NULL,
	CONSTRAINT "token_signers_chain_id_token_signer_pk" PRIMARY KEY("chain_id","token","signer")
);
--> statement-breakpoint
CREATE TABLE "token_transfers" (
	"chain_id" bigint NOT NULL,
	"block" bigint NOT NULL,
	"log_index" integer NOT NULL,
	"token" text NOT NULL,
	"sender" text NOT NULL,
	"recipient" text NOT NULL,
	"value" numeric(78, 0) NOT NULL,
	CONSTRAINT "token_transfers_chain_id_block_log_index_pk" PRIMARY KEY("chain_id","block","log_index")
);
--> statement-breakpoint
CREATE TABLE "tokens" (
	"chain_id" bigint NOT NULL,
	"address" text NOT NULL,
	"name" text NOT NULL,
	"symbol" text NOT NULL,
	"decimals" integer NOT NULL,
	"listed" boolean NOT NULL,
	"added_by" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "tokens_chain_id_address_pk" PRIMARY KEY("chain_id","address")
);
--> statement-breakpoint
CREATE TABLE "vouchers" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"id" uuid NOT NULL,
	"chain_id" bigint NOT NULL,
	"contract" text NOT NULL,
	"campaign_id" text,
	"uid" text NOT NULL,
	"recipient" text NOT NULL,
	"sale_recipient" text NOT NULL,
	"quantity" numeric(78, 0) NOT NULL,
	"price" numeric(78, 0) NOT NULL,
	"currency" text NOT NULL,
	"currency_symbol" text NOT NULL,
	"currency_decimals" integer NOT NULL,
	"valid_from" bigint NOT NULL,
	"valid_until" bigint NOT NULL,
	"signature" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"outcome" text,
	"outcome_block" bigint,
	"outcome_time" bigint,
	"transaction_hash" text,
	CONSTRAINT "vouchers_id_unique" UNIQUE("id")
);
--> statement-breakpoint
CREATE INDEX "login_nonces_expires_at_index" ON "login_nonces" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "idempotency_keys_created_at_index" ON "idempotency_keys" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "token_balances_chain_id_token_balance_index" ON "token_balances" USING btree ("chain_id","token","balance");--> statement-breakpoint
CREATE UNIQUE INDEX "vouchers_uid_chain_id_contract_index" ON "vouchers" USING btree ("uid","chain_id","contract");--> statement-breakpoint
CREATE INDEX "vouchers_recipient_index" ON "vouchers" USING btree ("recipient" text_pattern_ops);--> statement-breakpoint
CREATE INDEX "vouchers_campaign_id_recipient_index" ON "vouchers" USING btree ("campaign_id","recipient") WHERE campaign_id is not null;--> statement-breakpoint
CREATE INDEX "vouchers_chain_id_outcome_block_index" ON "vouchers" USING btree ("chain_id","outcome_block") WHERE outcome_block is not null;--> statement-breakpoint
CREATE INDEX "vouchers_transaction_hash_index" ON "vouchers" USING btree ("transaction_hash") WHERE transaction_hash is not null;