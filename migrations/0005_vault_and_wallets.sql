CREATE TABLE "access_tokens" (
	"id" text PRIMARY KEY NOT NULL,
	"public_key" text NOT NULL,
	"policies" jsonb NOT NULL,
	"metadata" jsonb NOT NULL,
	"expires_at" bigint,
	"revoked_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "allowed_origins" (
	"origin" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "audit_log" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"caller" text NOT NULL,
	"who" text,
	"request" text NOT NULL,
	"refusal" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "wallet_sessions" (
	"token_hash" text PRIMARY KEY NOT NULL,
	"address" text NOT NULL,
	"strategy" text NOT NULL,
	"credential_hash" text NOT NULL,
	"expires_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "embedded_wallets" (
	"realm" text NOT NULL,
	"user_id" text NOT NULL,
	"address" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "embedded_wallets_realm_user_id_pk" PRIMARY KEY("realm","user_id"),
	CONSTRAINT "embedded_wallets_address_unique" UNIQUE("address")
);
--> statement-breakpoint
CREATE TABLE "logins" (
	"strategy" text PRIMARY KEY NOT NULL,
	"sealed_settings" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "vault_keys" ADD COLUMN "position" bigserial NOT NULL;--> statement-breakpoint
ALTER TABLE "vault_keys" ADD COLUMN "kind" text DEFAULT 'server' NOT NULL;--> statement-breakpoint
ALTER TABLE "vault_keys" ADD COLUMN "metadata" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
CREATE INDEX "audit_log_who_position_index" ON "audit_log" USING btree ("who","position");--> statement-breakpoint
CREATE INDEX "audit_log_created_at_index" ON "audit_log" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "wallet_sessions_expires_at_index" ON "wallet_sessions" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "idempotency_keys_key_index" ON "idempotency_keys" USING btree ("key");--> statement-breakpoint
CREATE INDEX "vault_keys_kind_position_index" ON "vault_keys" USING btree ("kind","position");