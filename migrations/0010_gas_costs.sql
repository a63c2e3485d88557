ALTER TABLE "relay_transactions" ADD COLUMN "signed_in" bigint;--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "reservoir" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "cost_reserved" numeric(78, 0) DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "cost_charged" numeric(78, 0) DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "retries" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "gas_earlier" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "relays" ADD COLUMN "cost_earlier" numeric(78, 0) DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "airdrops" ADD COLUMN "obstructed_at" bigint;--> statement-breakpoint
ALTER TABLE "airdrops" ADD COLUMN "retry_at" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "vrf_requests" ADD COLUMN "tries" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "sponsorships" ADD COLUMN "daily_cost" numeric(78, 0);--> statement-breakpoint
CREATE INDEX "relays_overrun_index" ON "relays" USING btree ("contract","day") WHERE (gas_charged > gas_reserved and day is not null or gas_earlier > 0);